import { formatArguments } from "../../../sandbox/frame/format.ts";
import { textOfValues } from "../../../sandbox/value.ts";

const MOST_LINES = 200;

let printed: string[] = [];

/** A config, loader or plugin that prints should be heard, and nobody opens devtools on a worker. */
export function listenToConsole(): void {
  const print = (...values: unknown[]): void => {
    if (printed.length < MOST_LINES) printed.push(textOfValues(formatArguments(values)));
  };
  for (const method of ["log", "info", "debug", "warn", "error"] as const) console[method] = print;
  self.addEventListener("unhandledrejection", ({ reason }) => print("Uncaught (in promise)", reason));
  self.addEventListener("error", (event) => {
    // An error in a plugin's timer is the plugin's. Left alone, it would be reported as the page's.
    event.preventDefault();
    print("Uncaught", event.error);
  });
}

export function takePrinted(): string[] {
  const lines = printed;
  printed = [];
  return lines;
}
