import { MOST_EVENTS, MOST_LINES } from "../limits.ts";
import type { Item } from "../messages.ts";

/** What the page will take before it has to ask for more. */
const CREDIT = 1000;
const COST_OF_MESSAGE = 20;
/** Taken now, as the program may replace it. */
const soon = queueMicrotask.bind(globalThis);

/**
 * Sends items no faster than the page draws them. The first few go at once, so they are seen even if the
 * program then hangs; a flood waits here, where all but its last lines are dropped.
 */
export class Outbox {
  readonly #send: (items: Item[]) => void;
  #waiting: Item[] = [];
  #credit = CREDIT;
  #probes = 0;

  constructor(send: (items: Item[]) => void) {
    this.#send = send;
  }

  add(item: Item): void {
    if (item.type === "probe" && this.#probes++ >= MOST_EVENTS) return;
    this.#waiting.push(item);
    if (this.#waiting.length > 2 * MOST_LINES + MOST_EVENTS) this.#dropOldLines();
    // A large program's probes would use up the credit one by one, and its first line would have to wait for more.
    if (item.type !== "probe" || this.#credit > CREDIT / 2) this.#drain();
    else if (this.#waiting.length === 1) soon(() => this.#drain());
  }

  more(): void {
    this.#credit = CREDIT;
    this.#dropOldLines();
    this.#drain();
  }

  /** For a worker that is about to close, and so will never be asked for more. */
  flush(): void {
    this.#credit = Infinity;
    this.#drain();
  }

  #drain(): void {
    while (this.#credit > 0 && this.#waiting.length > 0) {
      let count = 0;
      this.#credit -= COST_OF_MESSAGE;
      do this.#credit -= costOf(this.#waiting[count++]!);
      while (this.#credit > 0 && count < this.#waiting.length);
      this.#send(this.#waiting.splice(0, count));
    }
  }

  #dropOldLines(): void {
    let extra = this.#waiting.filter(isOfConsole).length - MOST_LINES;
    if (extra <= 0) return;
    let lines = 0;
    const kept = this.#waiting.filter((item) => {
      if (item.type === "dropped") lines += item.lines;
      else if (isOfConsole(item) && extra-- > 0) lines++;
      else return true;
      return false;
    });
    this.#waiting = [{ type: "dropped", lines }, ...kept];
  }
}

function isOfConsole({ type }: Item): boolean {
  return type === "line" || type === "clear";
}

function costOf(item: Item): number {
  if (item.type === "line") return item.values.reduce((sum, { spans }) => sum + spans.length / 10, 1);
  return item.type === "probe" ? 0.05 : 0.25;
}
