import { BundlerFault, ENDLESS } from "../problems.ts";

/** How long the code may work with no progress, in milliseconds and in calls of the guard. The count stops a loop that fills the memory. */
const PATIENCE = { time: 2000, calls: 2_000_000 };
const FOR_EACH_BYTE = { time: 0.02, calls: 200 };
/** A longer gap between two calls is Babel at work, or a busy machine. */
const LONGEST_GAP = 100;
/** For how long it then watches, to find the loop. */
const WATCH = { time: 300, calls: 1000 };

/** The guard that `addGuards` puts in every loop and function. It throws once the code has worked for too long. */
export class LoopStopper {
  /** Once it is set every call throws it, so that no `catch` can carry on for long. */
  fault: BundlerFault | undefined;
  readonly #left = { ...PATIENCE };
  #lastCall = performance.now();
  #outermost: { readonly fault: BundlerFault; readonly rank: number } | undefined;

  /** Work on a file that is new to it starts the wait afresh, and a larger file adds more. */
  showProgress(bytes: number): void {
    this.#outermost = undefined;
    for (const measure of ["time", "calls"] as const)
      this.#left[measure] = Math.max(this.#left[measure], PATIENCE[measure]) + bytes * FOR_EACH_BYTE[measure];
  }

  readonly guard = (): void => {
    if (this.fault) throw this.fault;
    const now = performance.now();
    this.#left.time -= Math.min(now - this.#lastCall, LONGEST_GAP);
    this.#lastCall = now;
    const isOver = --this.#left.calls < 0 || this.#left.time < 0;
    if (this.#outermost && isOver) throw (this.fault = this.#outermost.fault);
    if (isOver) Object.assign(this.#left, WATCH);
    if (isOver || this.#outermost) this.#watch();
  };

  /** An endless loop calls functions and holds loops that do end. It is the shallowest that still runs, and the first there. */
  #watch(): void {
    const fault = new BundlerFault(ENDLESS);
    const frames = String(fault.stack).split("\n");
    const line = Number(/\/app\/\S+?:(\d+):\d+/.exec(frames.join(" "))?.[1] ?? 0);
    const rank = frames.length * 1e6 + line;
    if (!this.#outermost || rank < this.#outermost.rank) this.#outermost = { fault, rank };
  }
}
