import { entry } from "virtual:glasspack-worker";
import { bootstrap } from "./bootstrap.ts";
import { fetchScripts } from "./scripts.ts";

const POLICY = "default-src 'none'; worker-src data:; script-src 'unsafe-eval' 'wasm-unsafe-eval'";

export interface SpawnedWorker {
  /** Private to the compiler's own code: the worker's global `postMessage` leads nowhere. */
  readonly port: MessagePort;
  readonly terminate: () => void;
}

let launcher: Promise<typeof globalThis> | undefined;

/** An empty frame that is there only for its policy, which the workers that it starts inherit. */
function openLauncher(): Promise<typeof globalThis> {
  const frame = document.createElement("iframe");
  frame.title = "Compiler";
  frame.style.display = "none";
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
  document.body.append(frame);
  return new Promise((resolve) => frame.addEventListener("load", () => resolve(frame.contentWindow!.window)));
}

/**
 * A worker from a `data:` URL has a null origin, and so no storage; the launcher's policy closes the network.
 * It is a thread of the page's process, not of the one that sandboxed frames share, so a Preview cannot hang it.
 */
export async function spawnWorker(onCrash: (reason: string) => void): Promise<SpawnedWorker> {
  const [host, scripts] = await Promise.all([(launcher ??= openLauncher()), fetchScripts()]);
  const worker = new host.Worker(`data:text/javascript,${encodeURIComponent(`(${bootstrap})()`)}`);
  worker.addEventListener("error", ({ message }) => onCrash(message || "The browser refused to start it."));
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ entry, scripts }, [port2]);
  return {
    port: port1,
    terminate() {
      port1.close();
      worker.terminate();
    },
  };
}
