import { addressOf } from "../program.ts";
import { reportUncaught } from "./capture-console.ts";
import type { Host } from "./host.ts";
import { explainRefusals } from "./serve-requests.ts";
import type { WorkerStart } from "./workers.ts";

const STARTED = "glasspack-started";

/** Runs a worker's script, as `document.write` does a frame's page. `onClose` hears that the script has ended the worker. */
export function runInWorker(
  { files, print, quiet }: Host,
  { path, isModule }: WorkerStart,
  onClose: () => void,
): void {
  const { importScripts, close } = globalThis as unknown as Record<string, (...urls: string[]) => void>;
  Object.defineProperty(globalThis, "location", { value: new URL(addressOf(path)) });
  Object.assign(globalThis, {
    importScripts: (...addresses: unknown[]) =>
      importScripts!(...addresses.map((each) => files.serve(String(each)))),
    close: () => (onClose(), close!()),
    // The timeline follows the page's thread only.
    glasspackProbe() {},
  });
  reportUncaught(print, true);
  explainRefusals(files, print);
  quiet.start();
  if (!isModule) return importScripts!(files.urlOf(path));

  // Natively no message arrives until the modules have run as far as their first `await`.
  const early: MessageEvent[] = [];
  const keep = (event: MessageEvent): void => {
    event.stopImmediatePropagation();
    early.push(event);
  };
  const deliver = (): void => {
    removeEventListener("message", keep, true);
    for (const { data, ports } of early)
      dispatchEvent(new MessageEvent("message", { data, ports: [...ports] }));
  };
  addEventListener("message", keep, true);
  addEventListener(STARTED, () => setTimeout(deliver));
  const text = `import "data:text/javascript,dispatchEvent(new Event('${STARTED}'))"; import "${files.urlOf(path)}";`;
  const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  quiet.waitFor(import(/* @vite-ignore */ url).catch(reportError));
}
