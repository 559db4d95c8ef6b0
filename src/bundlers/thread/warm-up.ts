/**
 * On a busy machine, Chromium now and then loses the first workers of a frame that has just loaded, with an error
 * or without a word. Once one has answered, all later ones start. So this tries trivial ones until one does.
 * It is also handed to a frame as text, so it may use nothing from outside itself.
 */
export function warmUp(startWorker: (source: string) => Worker): Promise<void> {
  const [mostTries, afterError, afterSilence] = [15, 200, 1000];
  const workers: Worker[] = [];
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<void>((resolve, reject) => {
    function tryAgainIn(milliseconds: number): void {
      clearTimeout(timer);
      timer = setTimeout(() => {
        try {
          if (workers.length === mostTries) throw new Error("The browser refused to start it.");
          const worker = startWorker("postMessage(0)");
          workers.push(worker);
          worker.onmessage = () => resolve();
          worker.onerror = () => tryAgainIn(afterError);
          tryAgainIn(afterSilence);
        } catch (error) {
          reject(error);
        }
      }, milliseconds);
    }
    tryAgainIn(0);
  }).finally(() => {
    clearTimeout(timer);
    for (const worker of workers) worker.terminate();
  });
}
