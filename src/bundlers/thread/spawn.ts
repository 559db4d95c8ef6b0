import { entry } from "virtual:glasspack-worker";
import { bootstrap } from "./bootstrap.ts";
import { fetchScripts } from "./scripts.ts";
import { warmUp } from "./warm-up.ts";

// Frames are for ../isolation/, and a worker can make none. Firefox knows no 'self' in a frame without an address.
const POLICY =
  "default-src 'none'; worker-src data:; script-src 'unsafe-eval' 'wasm-unsafe-eval'; frame-src http: https:";

export interface SpawnedWorker {
  /** Private to the compiler's own code: the worker's global `postMessage` leads nowhere. */
  readonly port: MessagePort;
  readonly terminate: () => void;
}

let launcher: Promise<typeof globalThis> | undefined;
let warm: Promise<void> | undefined;

/** An empty frame that is there only for its policy, which the workers that it starts inherit. */
function openLauncher(): Promise<typeof globalThis> {
  const frame = document.createElement("iframe");
  frame.title = "Compiler";
  frame.style.display = "none";
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
  return new Promise((resolve) => {
    frame.addEventListener("load", () => {
      // A frame holds a blank document at first, and that one has no policy.
      if (frame.contentDocument?.querySelector("meta")) resolve(frame.contentWindow!.window);
    });
    document.body.append(frame);
  });
}

/** It opens before the first run, and so is spared the policy with which a run forbids the page's frames an address. */
export function launcherWindow(): Promise<typeof globalThis> {
  return (launcher ??= openLauncher());
}

/**
 * A worker from a `data:` URL has a null origin, and so no storage; the launcher's policy closes the network.
 * It is a thread of the page's process, not of the one that sandboxed frames share, so a Preview cannot hang it.
 */
export async function spawnWorker(): Promise<SpawnedWorker> {
  const host = await launcherWindow();
  const startWorker = (source: string): Worker =>
    new host.Worker(`data:text/javascript,${encodeURIComponent(source)}`);
  warm ??= warmUp(startWorker);
  // The next build tries again.
  warm.catch(() => (warm = undefined));
  const [scripts] = await Promise.all([fetchScripts(), warm]);

  const worker = startWorker(`(${bootstrap})()`);
  const { port1: port, port2 } = new MessageChannel();
  const terminate = (): void => {
    port.close();
    worker.terminate();
  };
  worker.postMessage({ entry, scripts }, [port2]);
  return new Promise((resolve, reject) => {
    // The first message says that it is ready. None of the project's code has run by then.
    worker.onmessage = () => {
      worker.onmessage = worker.onerror = null;
      resolve({ port, terminate });
    };
    worker.onerror = ({ message }) => {
      terminate();
      reject(new Error(message || "The browser refused to start it."));
    };
  });
}
