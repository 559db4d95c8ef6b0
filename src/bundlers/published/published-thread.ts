import * as v from "valibot";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { failedWith, type Build, type Results, type Sources } from "../../project/build.ts";
import { titleOf } from "../../project/bundler-choice.ts";
import { needsIsolation } from "../isolation/needs-isolation.ts";
import { spawnIsolatedWorker } from "../isolation/spawn-isolated.ts";
import { Connection, type MessageListener } from "../thread/connection.ts";
import type { Progress } from "../thread/messages.ts";
import { ProjectThread } from "../thread/project-thread.ts";
import { spawnWorker, type SpawnedWorker } from "../thread/spawn.ts";
import { bundlerFailed, bundlerStuck, bundlerUnloadable } from "./problems.ts";
import type { Report } from "./report.ts";
import { REPORT } from "./report-shape.ts";
import { toResults } from "./to-results.ts";
import type { Toolchain } from "./toolchain.ts";

/** Milliseconds without progress. Minifying and checking types are silent, and take longer the more was read. */
const PATIENCE = { loading: 120_000, building: 15_000, forEachByte: 0.05, most: 600_000 };
/** To ask for the very same build again, after it was taken for stuck, multiplies the wait for it by this. */
const SECOND_THOUGHT = 4;
/** A build that is cancelled may still end by itself in this time, which spares loading the bundler again. */
const GRACE = 1000;
const MOST_PRINTED = 200;

export function spawnFor(bundler: Toolchain["bundler"]): Promise<SpawnedWorker> {
  return needsIsolation(bundler) ? spawnIsolatedWorker(titleOf(bundler)) : spawnWorker();
}

/** The thread of one toolchain. When a build hangs it or breaks it, the next starts another. */
export class PublishedThread {
  readonly toolchain: Pick<Toolchain, "bundler" | "files">;
  readonly #thread: ProjectThread;
  readonly #loaded = new WeakSet<Connection>();
  #stuckOn: Sources["files"] | undefined;
  #onProgress: ((progress: Progress) => void) | undefined;

  constructor({ bundler, files }: Toolchain, onMessage?: MessageListener) {
    this.toolchain = { bundler, files };
    const explain = (cause: unknown): Diagnostic => bundlerFailed(bundler, cause);
    const setting = {
      spawn: () => spawnFor(bundler),
      explain,
      onProgress: (progress: Progress) => this.#onProgress?.(progress),
    };
    this.#thread = new ProjectThread(() => new Connection(onMessage, setting));
  }

  async build(project: Sources, { config }: Toolchain, signal?: AbortSignal): Promise<Build> {
    const work = async (connection: Connection): Promise<Results & Pick<Build, "printed">> => {
      const printed: string[] = [];
      try {
        await this.#load(connection);
        // Nobody waits for this build any more, but the next one can use the bundler that was loaded.
        if (signal?.aborted) return failedWith(connection.explain(signal.reason));
        return {
          ...toResults(withOwnFiles(await this.#run(connection, project, config, printed, signal), project)),
          printed,
        };
      } catch (error) {
        connection.close(connection.explain(error));
        return { ...failedWith(connection.explain(error)), printed };
      }
    };
    return this.#thread.build(project, work, signal);
  }

  close(): void {
    this.#thread.close();
  }

  async #load(connection: Connection): Promise<void> {
    if (this.#loaded.has(connection)) return;
    const { bundler, files } = this.toolchain;
    const giveUp = (cause: unknown): void => connection.close(bundlerUnloadable(bundler, cause));
    const timer = setTimeout(giveUp, PATIENCE.loading, "It did not start in two minutes.");
    await connection.call("load-bundler", { bundler, files: [...files] }).catch(giveUp);
    clearTimeout(timer);
    this.#loaded.add(connection);
  }

  async #run(
    connection: Connection,
    { files }: Sources,
    { path, made }: Toolchain["config"],
    printed: string[],
    signal: AbortSignal | undefined,
  ): Promise<Report> {
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    let grace: ReturnType<typeof setTimeout> | undefined;
    const allowance = this.#stuckOn === files ? SECOND_THOUGHT : 1;
    let bytesRead = 0;
    const watch = (): void => {
      const patience =
        allowance * Math.min(PATIENCE.building + bytesRead * PATIENCE.forEachByte, PATIENCE.most);
      clearTimeout(watchdog);
      watchdog = setTimeout(() => {
        if (connection.isDownloading) return watch();
        this.#stuckOn = files;
        connection.close(bundlerStuck(this.toolchain.bundler, patience));
      }, patience);
    };
    const cancel = (): void => {
      grace = setTimeout(() => connection.close(connection.explain(signal!.reason)), GRACE);
    };

    this.#onProgress = (progress) => {
      if (progress.type === "progress") bytesRead = progress.bytesRead;
      else if (printed.length < MOST_PRINTED) printed.push(progress.line);
      else return;
      watch();
    };
    signal?.addEventListener("abort", cancel);
    watch();
    try {
      const report = await connection.call("run-bundler", { config: { path, made } });
      if (!v.is(REPORT, report)) throw new Error("Its report has the wrong shape.");
      return report;
    } finally {
      this.#onProgress = undefined;
      signal?.removeEventListener("abort", cancel);
      clearTimeout(watchdog);
      clearTimeout(grace);
    }
  }
}

/** A loader's runtime, or a file that a plugin wrote, is not one that the page could open. */
function withOwnFiles(report: Report, { files, packages }: Sources): Report {
  const isOwn = (file: string | null): boolean => file === null || files.has(file) || packages.has(file);
  return {
    ...report,
    modules: report.modules.map((one) => (isOwn(one.file) ? one : { ...one, file: null })),
  };
}
