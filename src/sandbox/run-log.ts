import type { Step } from "../../core/model/steps.ts";
import { textOfValues } from "./value.ts";
import { MOST_EVENTS, MOST_LINES } from "./limits.ts";
import type { ProbeEvent } from "../../core/trace/probe.ts";
import type { Item, LineItem } from "./messages.ts";

/** Something that happened in the running program. Modules are named by id, and chunks by key. */
export type RunEvent =
  | { readonly event: ProbeEvent; readonly subject: string }
  /** A console line; `line` is its `id`. */
  | { readonly event: "log"; readonly line: number; readonly text: string };

export interface ConsoleLine extends Partial<Omit<LineItem, "type">> {
  /** Counts up through a run. */
  readonly id: number;
  readonly level: "log" | "info" | "debug" | "warn" | "error";
  /** The line as plain text. */
  readonly text: string;
}

/** The console and the events of one run, made from the items that its frame reports. */
export class RunLog {
  lines: readonly ConsoleLine[] = [];
  events: readonly RunEvent[] = [];
  readonly #modules = new Map<string, string>();
  readonly #chunks = new Map<string, string>();
  #lastLine = 0;

  /** Learns which module and chunk each of a bundle's ids stands for. */
  learnIds(trace: readonly Step[]): void {
    for (const step of trace) {
      if (step.kind !== "assign-ids") continue;
      for (const [module, id] of step.modules) this.#modules.set(String(id), module);
      for (const [chunk, id] of step.chunks) this.#chunks.set(String(id), chunk);
    }
  }

  moduleOf(id: string): string {
    return this.#modules.get(id) ?? id;
  }

  /** `lines` and `events` are replaced only when they change. */
  add(items: readonly Item[]): void {
    let lines: ConsoleLine[] | undefined;
    const events: RunEvent[] = [];
    for (const item of items) {
      if (item.type === "probe") {
        const names = item.event.includes("chunk") ? this.#chunks : this.#modules;
        events.push({ event: item.event, subject: names.get(String(item.id)) ?? String(item.id) });
      } else if (item.type === "line") {
        const line = { ...item, id: ++this.#lastLine, text: textOfValues(item.values) };
        (lines ??= [...this.lines]).push(line);
        events.push({ event: "log", line: line.id, text: line.text });
      } else if (item.type === "clear") {
        lines = [{ id: ++this.#lastLine, level: "debug", text: "Console was cleared" }];
      } else if (item.type === "dropped") {
        this.#lastLine += item.lines;
        lines = [];
      }
    }
    if (lines) this.lines = lines.slice(-MOST_LINES);
    const room = MOST_EVENTS - this.events.length;
    if (room > 0 && events.length > 0) this.events = this.events.concat(events.slice(0, room));
  }
}
