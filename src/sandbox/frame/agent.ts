// The first script in every sandboxed frame. It waits for a program from the page, makes the frame into
// a small web server and console for it, and then writes the program's own page over this one.
// It is the first script in every worker too: see workers.ts.

import type { Probe } from "../../../core/trace/probe.ts";
import type { FromFrame, HotItem, ToFrame } from "../messages.ts";
import type { Program } from "../program.ts";
import { watchForDrawing } from "./blank-page.ts";
import { reportUncaught } from "./capture-console.ts";
import { watchExports } from "./exports.ts";
import { Handles } from "./handles.ts";
import { Host } from "./host.ts";
import { applyHotUpdate } from "./hot-update.ts";
import { Outbox } from "./outbox.ts";
import { pageText } from "./page-text.ts";
import { runInWorker } from "./run-in-worker.ts";
import { serveElements } from "./serve-elements.ts";
import { explainRefusals, keepInFrame } from "./serve-requests.ts";
import { ServedFiles } from "./served-files.ts";
import type { WorkerStart } from "./workers.ts";

const ownText = globalThis.document?.currentScript!.textContent;

/** Gives a function that reports any change in the program's exports. */
function run(program: Program, files: ServedFiles, outbox: Outbox, handles: Handles): () => void {
  const host = new Host(program, files, ownText, outbox, handles);
  const { report, print, quiet, loader } = host;
  program.obstacles.forEach(host.refuse);
  const lookAtExports = (host.beforeQuiet = watchExports(program.entries, loader, handles, report));
  const text = pageText(program, files, loader);
  const watch = serveElements(files);
  const glasspackProbe: Probe = (event, id) => report({ type: "probe", event, id });
  const glasspackHotReport = ({ paths, reload }: HotItem): void => report({ type: "hot", paths, reload });
  Object.assign(globalThis, { glasspackProbe, glasspackHotReport });

  // This keeps the globals and the policy, but removes all listeners, so they are added after it.
  document.open();
  watch(document);
  reportUncaught(print);
  keepInFrame(explainRefusals(files, print));
  addEventListener("load", () => {
    watchForDrawing((blank) => report({ type: "loaded", blank }));
    loader.awaitEntries();
    quiet.start();
  });
  // Not "pagehide": the browser would wait for that on removal, and keep a hung process for the next run.
  addEventListener("beforeunload", () => {
    outbox.more();
    report({ type: "ended", why: "left" });
  });
  document.write(text);
  document.close();
  return lookAtExports;
}

onmessage = ({ source, data: start, ports: [port] }: MessageEvent<WorkerStart>) => {
  const isWorker = ownText === undefined;
  if (!port || !(isWorker || source === parent)) return;
  onmessage = null;
  // Bound now, before the program could replace `postMessage` and so get hold of the port.
  const post: (message: FromFrame | null) => void = port.postMessage.bind(port);
  const outbox = new Outbox((items) => post({ type: "items", items }));
  const handles = new Handles();
  let files: ServedFiles | undefined;
  let lookAtExports: (() => void) | undefined;

  port.onmessage = async ({ data }: MessageEvent<ToFrame>) => {
    if (data.type === "run")
      lookAtExports = run(data.program, (files = new ServedFiles(data.program)), outbox, handles);
    else if (data.type === "hot") applyHotUpdate(files!, data);
    else if (data.type === "more") outbox.more();
    else if (data.type === "ping") {
      post({ type: "pong" });
      lookAtExports?.();
    } else if (data.type === "expand")
      post({ type: "properties", id: data.id, properties: await handles.open(data.handle) });
  };

  if (!isWorker) return;
  const host = new Host(
    start.program,
    new ServedFiles(start.program, start.version),
    start.agent,
    outbox,
    handles,
  );
  runInWorker(host, start, () => {
    outbox.flush();
    post(null);
  });
};
