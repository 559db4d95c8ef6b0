type Task = (...values: unknown[]) => void;

/** In Node, a timer is an object. The browser's `clearTimeout` takes this one for its number. */
function asHandle(id: unknown): object {
  const handle: object = {
    ref: () => handle,
    unref: () => handle,
    hasRef: () => true,
    [Symbol.toPrimitive]: () => Number(id),
  };
  return typeof id === "object" ? id! : handle;
}

/** Node's ways to run something later. What such a task throws has no caller, so it goes to `onUncaught`. */
export class EventLoop {
  readonly #onUncaught: (error: unknown) => void;
  readonly #immediates = new Map<object, () => void>();
  /** A browser stretches a timer with no delay to 4 ms. A message comes at once. */
  readonly #channel = new MessageChannel();

  constructor(onUncaught: (error: unknown) => void) {
    this.#onUncaught = onUncaught;
  }

  readonly nextTick = (task: Task, ...values: unknown[]): void => queueMicrotask(this.#guard(task, values));

  readonly timers = {
    setTimeout: (task: Task, delay?: number, ...values: unknown[]): object =>
      asHandle(setTimeout(this.#guard(task, values), delay)),
    setInterval: (task: Task, delay?: number, ...values: unknown[]): object =>
      asHandle(setInterval(this.#guard(task, values), delay)),
    setImmediate: (task: Task, ...values: unknown[]): object => {
      const handle = asHandle(0);
      this.#immediates.set(handle, this.#guard(task, values));
      this.#channel.port1.onmessage ??= () => this.#runImmediate();
      this.#channel.port2.postMessage(null);
      return handle;
    },
    clearTimeout: (handle: number): void => clearTimeout(handle),
    clearInterval: (handle: number): void => clearInterval(handle),
    clearImmediate: (handle: object): void => void this.#immediates.delete(handle),
  };

  /** One for each message, so that promises settle between two of them. */
  #runImmediate(): void {
    const [[handle, task] = []] = this.#immediates;
    if (handle) this.#immediates.delete(handle);
    task?.();
  }

  #guard(task: Task, values: unknown[]): () => void {
    return () => {
      try {
        task(...values);
      } catch (error) {
        this.#onUncaught(error);
      }
    };
  }
}
