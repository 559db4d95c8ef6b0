import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { diagnose, type Diagnostic } from "../../core/diagnostics/diagnostic.ts";
import { messageOf } from "../../core/diagnostics/extensions-problems.ts";
import type { RawOptions } from "../../core/options/raw-options.ts";
import { userCodeStuck } from "../../core/diagnostics/thread-problems.ts";
import { failedWith, type Bundler, type Results } from "../project/build.ts";

/** The compiler's own work, such as minifying, may block its thread for longer than a loader is allowed to. */
const PATIENCE_WITH_COMPILER = 12;

/** A project on disk. */
export interface FolderProject {
  /** Their `context` names the folder. */
  readonly options: RawOptions;
  /** For how many milliseconds one call of its own code may run. */
  readonly timeout: number;
}

export interface Seen {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

export interface FolderBuild extends Results {
  /** These are absent when the thread was lost. */
  readonly outputPath?: string;
  readonly seen?: Seen;
  readonly milliseconds?: number;
}

export type ThreadMessage =
  | { readonly type: "alive" }
  | { readonly type: "user-code"; readonly label: string | null }
  | { readonly type: "built"; readonly report: FolderBuild };

/** A compiler on a thread of its own. When the thread hangs or dies, the next build starts another. */
export class CompilerThread implements Bundler<FolderProject, FolderBuild> {
  #worker: Worker | undefined;
  #dataAsJson = "";
  #lastToRun: string | undefined;

  async build(data: FolderProject, signal?: AbortSignal): Promise<FolderBuild> {
    signal?.throwIfAborted();
    if (JSON.stringify(data) !== this.#dataAsJson) this.stop();
    this.#dataAsJson = JSON.stringify(data);
    const worker = (this.#worker ??= this.#start(data));

    return new Promise((resolve, reject) => {
      let running: string | null = null;
      let watchdog: NodeJS.Timeout | undefined;

      const finish = (report: FolderBuild): void => {
        clearTimeout(watchdog);
        signal?.removeEventListener("abort", cancel);
        worker.off("message", onMessage).off("error", onError).off("exit", onExit);
        resolve(report);
      };
      const giveUp = (diagnostic: Diagnostic): void => {
        finish(failedWith(diagnostic));
        this.stop();
      };
      const cancel = (): void => {
        reject(signal!.reason);
        onError(signal!.reason);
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

      signal?.addEventListener("abort", cancel);
      worker.on("message", onMessage).on("error", onError).on("exit", onExit).postMessage("build");
      watch();
    });
  }

  stop(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    this.#lastToRun = undefined;
  }

  #start(workerData: FolderProject): Worker {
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
