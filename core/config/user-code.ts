import type { Host } from "./host.ts";

/** Code that was waited for never called back, or never settled its promise. */
export class SilenceError extends Error {}

const DEFAULT_TIMEOUT = 5000;
const TICKS = 10;

interface Task {
  readonly label: string;
  fail?: (error: unknown) => void;
}

/** Every call from the compiler into the project's code goes through here. */
export class UserCode {
  /** The last part of webpack that the latest call looked for, and that Glasspack lacks. */
  lacked: string | undefined;
  readonly hasNode: boolean;
  readonly #host: Omit<Host, "fs">;
  /** Oldest first: a loader can be running while a tap waits. */
  readonly #tasks: Task[] = [];
  #signsOfLife = 0;

  constructor(host: Omit<Host, "fs">) {
    this.#host = host;
    this.hasNode = this.lend("path") !== undefined;
  }

  /** One of Node's built-in modules, if the host has them. */
  lend(name: string): unknown {
    const { builtins } = this.#host;
    return builtins ? builtins(name) : globalThis.process?.getBuiltinModule?.(name);
  }

  run<Result>(label: string, code: () => Result): Result {
    const task = this.#begin(label);
    try {
      return code();
    } finally {
      this.#end(task);
    }
  }

  /** Rejects with a `SilenceError` when no code of the project's shows any life for too long. */
  async wait<Result>(label: string, code: () => Result | PromiseLike<Result>): Promise<Result> {
    const task = this.#begin(label);
    let timer: ReturnType<typeof setInterval> | undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        task.fail = reject;
        timer = this.#watchForSilence(reject);
        Promise.resolve(code()).then(resolve, reject);
      });
    } finally {
      clearInterval(timer);
      this.#end(task);
    }
  }

  /** Restarts the wait for silence. */
  showLife(): void {
    this.#signsOfLife++;
  }

  /** An error thrown in a timer has no caller to catch it, so it fails whatever is being waited for. */
  failLatest(error: unknown): void {
    const fail = this.#tasks.findLast((task) => task.fail)?.fail;
    if (!fail) throw error;
    fail(error);
  }

  /** Counts ticks and not time, so that a stretch of hard work on this thread is not taken for silence. */
  #watchForSilence(reject: (error: Error) => void): ReturnType<typeof setInterval> {
    const timeout = this.#host.timeout ?? DEFAULT_TIMEOUT;
    let seen = this.#signsOfLife;
    let silentTicks = 0;
    const tick = (): void => {
      silentTicks = seen === this.#signsOfLife ? silentTicks + 1 : 0;
      seen = this.#signsOfLife;
      if (silentTicks >= TICKS) reject(new SilenceError(`it gave no answer for ${timeout / 1000} s`));
    };
    // A longer delay, such as Infinity, would overflow and fire at once.
    return setInterval(tick, Math.min(timeout / TICKS, 2 ** 30));
  }

  #begin(label: string): Task {
    const task = { label };
    this.#tasks.push(task);
    this.lacked = undefined;
    this.showLife();
    this.#host.onUserCode?.(label);
    return task;
  }

  #end(task: Task): void {
    this.#tasks.splice(this.#tasks.indexOf(task), 1);
    this.#host.onUserCode?.(this.#tasks.at(-1)?.label ?? null);
  }
}
