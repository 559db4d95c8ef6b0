import { formatArguments } from "../../../sandbox/frame/format.ts";
import { textOfValues } from "../../../sandbox/value.ts";

const MOST_LINES = 200;

let printed: string[] = [];
let forward: ((line: string) => void) | undefined;

/** A config, loader or plugin that prints should be heard, and nobody opens devtools on a worker. */
export function listenToConsole(): void {
  const print = (...values: unknown[]): void => {
    if (printed.length >= MOST_LINES) return;
    printed.push(textOfValues(formatArguments(values)));
    forward?.(printed.at(-1)!);
  };
  for (const method of ["log", "info", "debug", "warn", "error"] as const) console[method] = print;
  self.addEventListener("unhandledrejection", ({ reason }) => print("Uncaught (in promise)", reason));
  self.addEventListener("error", (event) => {
    // An error in a plugin's timer is the plugin's. Left alone, it would be reported as the page's.
    event.preventDefault();
    print("Uncaught", event.error);
  });
}

/** Hands on each line at once as well, so that it outlives a hang. */
export function forwardPrinted(listener: (line: string) => void): void {
  forward = listener;
}

export function takePrinted(): string[] {
  const lines = printed;
  printed = [];
  return lines;
}
