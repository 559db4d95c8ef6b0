import { entry } from "virtual:glasspack-worker";
import { bootstrap } from "../thread/bootstrap.ts";
import { fetchScripts } from "../thread/scripts.ts";
import type { SpawnedWorker } from "../thread/spawn.ts";
import { nextAnswer, openIsolatedFrame } from "./isolated-frame.ts";

/** The same worker as `spawnWorker` gives, behind the same fence, but it can share memory with threads of its own. */
export async function spawnIsolatedWorker(title: string): Promise<SpawnedWorker> {
  const scripts = await fetchScripts();
  const frame = await openIsolatedFrame(title);
  const { port1: port, port2 } = new MessageChannel();
  const terminate = (): void => {
    port.close();
    frame.remove();
  };
  frame.port.postMessage({ source: `(${bootstrap})()`, first: { entry, scripts } }, [port2]);
  const failure = await nextAnswer(frame.port).catch((error: Error) => error.message);
  if (failure === null) return { port, terminate };
  terminate();
  throw new Error(String(failure));
}
