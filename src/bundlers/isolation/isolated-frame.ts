// Only a cross-origin isolated document may share memory between threads, and only response headers make one.
//
//   the page
//   └ the launcher            may hold a frame that has an address, which the page itself forbids
//     └ isolated/frame.html   has the headers, from the host or else from a service worker
//       └ a sandboxed frame   inherits the isolation, and has no origin and no network
//         └ the worker, and its threads

import { launcherWindow } from "../thread/spawn.ts";
import { warmUp } from "../thread/warm-up.ts";
import { embedded, insecure, needsReload, noServiceWorker, refusedByBrowser } from "./isolation-problems.ts";

// A worker from a `data:` URL is never isolated. One from a `blob:` URL has the origin of its maker, here none.
const POLICY = "default-src 'none'; worker-src blob:; script-src 'unsafe-inline' 'unsafe-eval'";
const PATIENCE = 30_000;

export interface IsolatedFrame {
  /** Takes the worker's source and its first message. Answers null once the worker is ready, or else why not. */
  readonly port: MessagePort;
  /** Ends its worker too, and every thread of that. */
  readonly remove: () => void;
}

/** The sandboxed frame's script. It is handed over as text, so it may use nothing from outside itself. */
function launch(prepare: typeof warmUp): void {
  const startWorker = (source: string): Worker =>
    new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  onmessage = ({ source, ports: [page] }) => {
    if (source !== parent || !page) return;
    page.postMessage(crossOriginIsolated);
    page.onmessage = async ({ data, ports }: MessageEvent<{ source: string; first: unknown }>) => {
      // If none starts, neither will the next, and that is reported.
      await prepare(startWorker).catch(() => {});
      const worker = startWorker(data.source);
      const answer = (failure: string | null): void => {
        worker.onmessage = worker.onerror = null;
        page.postMessage(failure);
      };
      worker.onmessage = () => answer(null);
      worker.onerror = ({ message }) => answer(message || "The browser refused to start it.");
      worker.postMessage(data.first, [...ports]);
      // A worker that nothing refers to may be collected.
      Object.assign(self, { worker });
    };
  };
}

export function nextAnswer(port: MessagePort): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Its isolated frame did not answer.")), PATIENCE);
    port.onmessage = ({ data }) => {
      clearTimeout(timer);
      resolve(data);
    };
  });
}

/** Null when it loads, but is not isolated. */
async function loadFrame(): Promise<IsolatedFrame | null> {
  const launcher = (await launcherWindow()).document;
  const element = launcher.createElement("iframe");
  const { port1: port, port2 } = new MessageChannel();
  const remove = (): void => {
    port.close();
    element.remove();
  };
  const inner = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>(${launch})(${warmUp})</script>`;
  element.src = new URL("isolated/frame.html", document.baseURI).href;
  element.onload = () => element.contentWindow!.postMessage(inner, location.origin, [port2]);
  launcher.body.append(element);
  let isolated: unknown;
  try {
    isolated = await nextAnswer(port);
    return isolated ? { port, remove } : null;
  } finally {
    if (!isolated) remove();
  }
}

async function addHeaders(scope: string, title: string): Promise<ServiceWorkerRegistration> {
  try {
    if (!navigator.serviceWorker) throw new Error("this window has none");
    const registration = await navigator.serviceWorker.register("isolation-headers.js", { scope });
    const worker = registration.active ?? registration.waiting ?? registration.installing!;
    while (worker.state !== "activated") {
      if (worker.state === "redundant") throw new Error("it was not installed");
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return registration;
  } catch (error) {
    throw self === top ? noServiceWorker(title, error) : embedded(title);
  }
}

/** Takes the least that works: the host's own headers, a service worker for the frame, or one for the page. */
async function isolate(title: string): Promise<IsolatedFrame> {
  if (!isSecureContext) throw location.protocol === "https:" ? embedded(title) : insecure(title);
  const asServed = await loadFrame();
  if (asServed) return asServed;

  const forFrame = await addHeaders("isolated/", title);
  const helped = await loadFrame();
  if (helped) return helped;

  await forFrame.unregister();
  if (self !== top) throw embedded(title);
  if (crossOriginIsolated || navigator.serviceWorker.controller?.scriptURL.endsWith("/isolation-headers.js"))
    throw refusedByBrowser(title);
  await addHeaders("./", title);
  throw needsReload(title);
}

let turn: Promise<unknown> = Promise.resolve();

/** It rejects with a `ThreadLost` that says why, where there can be no isolation. `title` names the bundler. */
export function openIsolatedFrame(title: string): Promise<IsolatedFrame> {
  // One at a time, or one could take away the service worker that another waits for.
  const opened = turn.then(() => isolate(title));
  turn = opened.catch(() => {});
  return opened;
}
