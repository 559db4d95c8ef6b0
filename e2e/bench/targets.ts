import type { Browser } from "@playwright/test";

export interface Target {
  targetId: string;
  type: string;
  url: string;
}

/** Every page, isolated frame and worker that is alive in the browser. */
export async function liveTargets(browser: Browser): Promise<Target[]> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  await session.detach();
  return targetInfos.filter(
    ({ type, url }) => ["page", "iframe", "worker"].includes(type) && !url.startsWith("chrome"),
  );
}

/** Bytes of JavaScript heap and of array buffers, before and after a full collection. */
export async function heapOf(browser: Browser, { targetId }: Target) {
  // Playwright has no session for a worker, so its messages go through the browser's.
  const session = await browser.newBrowserCDPSession();
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const waiting = new Map<number, (result: any) => void>();
  session.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result } = JSON.parse(message);
    waiting.get(id)?.(result);
  });
  const call = (method: string) =>
    new Promise<any>((resolve, reject) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      session
        .send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) })
        .catch(reject);
    });
  const used = async () => {
    const { usedSize, backingStorageSize = 0 } = await call("Runtime.getHeapUsage");
    return usedSize + backingStorageSize;
  };

  const uncollected = await used();
  await call("HeapProfiler.collectGarbage");
  const kept = await used();
  await session.detach();
  return { uncollected, kept };
}
