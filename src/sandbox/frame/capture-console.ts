import type { Item, LineItem } from "../messages.ts";
import { formatArguments, plainValue, type Remember } from "./format.ts";
import { readStack } from "./stack.ts";
import { tabulate } from "./table.ts";

export type Print = (level: LineItem["level"], values: readonly unknown[], extra?: Partial<LineItem>) => void;

function stackOf(value: unknown): Partial<LineItem> {
  try {
    return value instanceof Error ? { stack: readStack(value.stack) } : {};
  } catch {
    return {};
  }
}

/** Replaces the frame's console with one that reports to the page. */
export function captureConsole(report: (item: Item) => void, remember: Remember): Print {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let depth = 0;

  const print: Print = (level, values, extra) => {
    const stack = values.map(stackOf).find((found) => found.stack);
    report({ type: "line", level, depth, values: formatArguments(values, remember), ...stack, ...extra });
  };
  const group = (state: LineItem["group"], values: unknown[]): void => {
    print("log", values.length > 0 ? values : ["console.group"], { group: state });
    depth++;
  };
  const timeLog = (label = "default", ...values: unknown[]): void => {
    const start = timers.get(label);
    if (start === undefined) print("warn", [`Timer '${label}' does not exist`]);
    else print("log", ["%s: %s ms", label, (performance.now() - start).toFixed(1), ...values]);
  };

  for (const level of ["log", "info", "debug", "warn", "error"] as const)
    console[level] = (...values: unknown[]) => print(level, values);
  Object.assign(console, {
    dir: (value) => print("log", [value]),
    dirxml: (...values) => print("log", values),
    trace: (...values) => print("log", values.length > 0 ? values : ["console.trace"], stackOf(new Error())),
    group: (...values) => group("open", values),
    groupCollapsed: (...values) => group("collapsed", values),
    groupEnd: () => void (depth = Math.max(0, depth - 1)),
    table: (data: unknown, columns?: unknown) => print("log", [data], { table: tabulate(data, columns) }),
    assert(condition: unknown, ...values: unknown[]) {
      if (condition) return;
      const said = formatArguments(values.length > 0 ? values : ["console.assert"], remember);
      print("error", [], { values: [plainValue("Assertion failed: "), ...said], ...stackOf(new Error()) });
    },
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      print("log", [`${label}: ${counts.get(label)}`]);
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      timers.delete(label);
    },
    clear() {
      depth = 0;
      report({ type: "clear" });
    },
  } satisfies Partial<Console>);
  return print;
}

/** In a worker an error goes on to the `onerror` of whoever started it. */
export function reportUncaught(print: Print, isWorker = false): void {
  addEventListener("error", (event) => {
    const { error, message, filename, lineno, colno } = event;
    // A syntax error has no stack, and a thrown string neither, but the event knows the place.
    const stack = stackOf(error).stack ?? [];
    const place = stack.length > 0 ? stack : readStack(`@${filename}:${lineno}:${colno}`);
    print("error", error === null ? [message] : ["Uncaught", error], { stack: place, depth: 0 });
    if (!isWorker) event.preventDefault();
  });
  addEventListener("unhandledrejection", (event) => {
    print("error", ["Uncaught (in promise)", event.reason], { depth: 0 });
    event.preventDefault();
  });
}
