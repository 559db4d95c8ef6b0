// The first script in every sandboxed frame. It waits for a program from the page, makes the frame into
// a small web server and console for it, and then writes the program's own page over this one.

import type { Probe } from "../../../core/trace/probe.ts";
import type { FromFrame, HotItem, Item, ToFrame } from "../messages.ts";
import type { Program } from "../program.ts";
import { watchForDrawing } from "./blank-page.ts";
import { captureConsole, reportUncaught } from "./capture-console.ts";
import { watchExports } from "./exports.ts";
import { Handles } from "./handles.ts";
import { applyHotUpdate } from "./hot-update.ts";
import { installLoopGuard } from "./loop-guard.ts";
import { ModuleLoader } from "./module-loader.ts";
import { Outbox } from "./outbox.ts";
import { pageText } from "./page-text.ts";
import { Quiet } from "./quiet.ts";
import { serveElements } from "./serve-elements.ts";
import { explainRefusals, serveRequests } from "./serve-requests.ts";
import { ServedFiles } from "./served-files.ts";
import { readStack } from "./stack.ts";

/** Gives a function that reports any change in the program's exports. */
function run(program: Program, files: ServedFiles, outbox: Outbox, handles: Handles): () => void {
  let ended = false;
  const report = (item: Item): void => void (ended || outbox.add(item));
  const end = (why: "stuck" | "left"): void => {
    report({ type: "ended", why });
    ended = true;
  };

  const print = captureConsole(report, handles.remember);
  const refuse = (obstacle: string): void => print("error", [obstacle], { depth: 0 });
  program.obstacles.forEach(refuse);
  const quiet = new Quiet(() => {
    lookAtExports();
    report({ type: "settled" });
  });
  const loader = new ModuleLoader(program, files, quiet.waitFor, refuse);
  const lookAtExports = watchExports(program.entries, loader, handles, report);
  const text = pageText(program, files, loader);
  const watch = serveElements(files);
  serveRequests(files);
  installLoopGuard(program.patience, loader.inScript, (error) => {
    const seconds = program.patience / 1000;
    const message = `Stopped: the program ran for ${seconds} seconds without a pause. Is there an endless loop?`;
    print("error", [message], { depth: 0, stack: readStack(error.stack) });
    end("stuck");
    // A loop may have added millions of elements, and laying them out would hang the page after all.
    document.documentElement?.remove();
  });
  const glasspackProbe: Probe = (event, id) => report({ type: "probe", event, id });
  const glasspackHotReport = ({ paths, reload }: HotItem): void => report({ type: "hot", paths, reload });
  Object.assign(globalThis, { glasspackProbe, glasspackHotReport });

  // This keeps the globals and the policy, but removes all listeners, so they are added after it.
  document.open();
  watch(document);
  reportUncaught(print);
  explainRefusals(files, print);
  addEventListener("load", () => {
    watchForDrawing((blank) => report({ type: "loaded", blank }));
    loader.awaitEntries();
    quiet.start();
  });
  // Not "pagehide": the browser would wait for that on removal, and keep a hung process for the next run.
  addEventListener("beforeunload", () => {
    outbox.more();
    end("left");
  });
  document.write(text);
  document.close();
  return lookAtExports;
}

onmessage = ({ source, ports: [port] }) => {
  if (source !== parent || !port) return;
  onmessage = null;
  // Bound now, before the program could replace `postMessage` and so get hold of the port.
  const post: (message: FromFrame) => void = port.postMessage.bind(port);
  const outbox = new Outbox((items) => post({ type: "items", items }));
  const handles = new Handles();
  let files: ServedFiles | undefined;
  let lookAtExports: (() => void) | undefined;

  port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.type === "run")
      lookAtExports = run(data.program, (files = new ServedFiles(data.program)), outbox, handles);
    else if (data.type === "hot") applyHotUpdate(files!, data);
    else if (data.type === "more") outbox.more();
    else if (data.type === "ping") {
      post({ type: "pong" });
      lookAtExports?.();
    } else if (data.type === "expand")
      post({ type: "properties", id: data.id, properties: handles.open(data.handle) });
  };
};
