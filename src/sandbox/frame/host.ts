import type { Item } from "../messages.ts";
import type { Program } from "../program.ts";
import { captureConsole, type Print } from "./capture-console.ts";
import type { Handles } from "./handles.ts";
import { installLoopGuard } from "./loop-guard.ts";
import { ModuleLoader } from "./module-loader.ts";
import type { Outbox } from "./outbox.ts";
import { Quiet } from "./quiet.ts";
import { serveRequests } from "./serve-requests.ts";
import type { ServedFiles } from "./served-files.ts";
import { readStack } from "./stack.ts";
import { serveWorkers } from "./workers.ts";

/** What a program gets in a frame and in a worker alike: files, a console, a guard, and a watch for when it goes quiet. */
export class Host {
  readonly files: ServedFiles;
  readonly print: Print;
  readonly quiet: Quiet;
  readonly loader: ModuleLoader;
  beforeQuiet: (() => void) | undefined;
  readonly #outbox: Outbox;
  readonly #stopWorkers: () => void;
  #hasEnded = false;

  constructor(program: Program, files: ServedFiles, agent: string, outbox: Outbox, handles: Handles) {
    this.files = files;
    this.#outbox = outbox;
    const { report } = this;
    const print = (this.print = captureConsole(report, handles.remember));
    this.quiet = new Quiet(() => {
      this.beforeQuiet?.();
      report({ type: "settled" });
    });
    const { waitFor } = this.quiet;
    this.loader = new ModuleLoader(program, files, waitFor, this.refuse);
    serveRequests(files);
    this.#stopWorkers = serveWorkers({ program, agent, files, handles, print, report, waitFor });
    installLoopGuard(program.patience, this.loader.inScript, (error) => {
      const who = typeof document === "undefined" ? "a worker" : "the program";
      const message = `Stopped: ${who} ran for ${program.patience / 1000} seconds without a pause. Is there an endless loop?`;
      print("error", [message], { depth: 0, stack: readStack(error.stack) });
      report({ type: "ended", why: "stuck" });
      // A loop may have added millions of elements, and laying them out would hang the page after all.
      globalThis.document?.documentElement?.remove();
    });
  }

  readonly report = (item: Item): void => {
    if (this.#hasEnded) return;
    this.#outbox.add(item);
    if (item.type !== "ended") return;
    this.#hasEnded = true;
    this.#stopWorkers();
  };

  readonly refuse = (obstacle: string): void => this.print("error", [obstacle], { depth: 0 });
}
