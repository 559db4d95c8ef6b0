import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { diagnose, type Diagnostic } from "../../core/diagnostics/diagnostic.ts";
import { messageOf } from "../../core/diagnostics/extensions-problems.ts";
import type { RawOptions } from "../../core/options/raw-options.ts";
import { userCodeStuck } from "../../core/diagnostics/thread-problems.ts";

/** The compiler's own work, such as minifying, may block its thread for longer than a loader is allowed to. */
const PATIENCE_WITH_COMPILER = 12;

export interface ThreadData {
  readonly options: RawOptions;
  /** Milliseconds. */
  readonly timeout: number;
}

export interface Seen {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

export interface BuildReport {
  readonly diagnostics: readonly Diagnostic[];
  readonly assets: readonly { readonly filename: string; readonly size: number }[];
  /** These are absent when the thread was lost. */
  readonly outputPath?: string;
  readonly seen?: Seen;
  readonly milliseconds?: number;
}

export type ThreadMessage =
  | { readonly type: "alive" }
  | { readonly type: "user-code"; readonly label: string | null }
  | { readonly type: "built"; readonly report: BuildReport };

/** A compiler on a thread of its own. When the thread hangs or dies, the next build starts another. */
export class CompilerThread {
  #worker: Worker | undefined;
  #dataAsJson = "";
  #lastToRun: string | undefined;

  build(data: ThreadData): Promise<BuildReport> {
    if (JSON.stringify(data) !== this.#dataAsJson) this.stop();
    this.#dataAsJson = JSON.stringify(data);
    const worker = (this.#worker ??= this.#start(data));

    return new Promise((resolve) => {
      let running: string | null = null;
      let watchdog: NodeJS.Timeout | undefined;

      const finish = (report: BuildReport): void => {
        clearTimeout(watchdog);
        worker.off("message", onMessage).off("error", onError).off("exit", onExit);
        resolve(report);
      };
      const giveUp = (diagnostic: Diagnostic): void => {
        finish({ diagnostics: [diagnostic], assets: [] });
        this.stop();
      };
      const onMessage = (message: ThreadMessage): void => {
        if (message.type === "built") return finish(message.report);
        if (message.type === "user-code") running = message.label;
        this.#lastToRun = running ?? this.#lastToRun;
        watch();
      };
      const watch = (): void => {
        clearTimeout(watchdog);
        // With no code of the project's in play, nothing can loop for ever.
        if (this.#lastToRun === undefined) return;
        const limit = data.timeout * (running ? 1 : PATIENCE_WITH_COMPILER);
        const label = running ?? `a timer or function left by ${this.#lastToRun}`;
        watchdog = setTimeout(() => giveUp(userCodeStuck(label, limit)), Math.min(limit, 2 ** 31 - 1));
      };
      const onError = (error: unknown): void =>
        giveUp(threadEnded(`an uncaught error: ${messageOf(error)}`, this.#lastToRun));
      const onExit = (code: number): void => giveUp(threadEnded(`process.exit(${code})`, this.#lastToRun));

      worker.on("message", onMessage).on("error", onError).on("exit", onExit).postMessage("build");
      watch();
    });
  }

  stop(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    this.#lastToRun = undefined;
  }

  #start(workerData: ThreadData): Worker {
    const worker = new Worker(join(import.meta.dirname, "build-thread.js"), { workerData });
    // A plugin's timer can end the thread between two builds.
    const forget = (): void => {
      if (this.#worker === worker) this.#worker = undefined;
    };
    return worker.on("error", forget).on("exit", forget);
  }
}

function threadEnded(cause: string, lastToRun: string | undefined): Diagnostic {
  const help = lastToRun && `The last of the project's code to run was ${lastToRun}.`;
  return diagnose("error", {
    code: "COMPILER_FAILED",
    message: `The build was ended by ${cause.replace(/\.$/, "")}.`,
    help,
  });
}
