/** Long work that yields wherever it may be paused. */
export type Sliced<Result> = Generator<void, Result>;

const SLICE_MILLISECONDS = 12;

export function finish<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Does the work in short tasks, so that typing and drawing go on. Small work is done in the first. */
export async function finishInTasks<Result>(work: Sliced<Result>): Promise<Result> {
  for (let started = performance.now(); ;) {
    const { done, value } = work.next();
    if (done) return value;
    if (performance.now() - started < SLICE_MILLISECONDS) continue;
    await nextTask();
    started = performance.now();
  }
}

/** A message, since a hidden tab's timers fire once a second at best. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
