import type { File } from "@babel/types";
import { threadFailed } from "../../core/diagnostics/thread-problems.ts";
import { failedWith, type Build, type Bundler, type Sources } from "../project/build.ts";
import {
  type BundlerChoice,
  isOwn,
  isPublished,
  OWN,
  type PublishedChoice,
} from "../project/bundler-choice.ts";
import { byModules, type Guard } from "../sandbox/guard/run-copies.ts";
import { Glasspack } from "./glasspack/glasspack.ts";
import type { OwnBundler } from "./project/own-bundler.ts";
import type { PublishedBundlers } from "./published/published.ts";
import { prepareBundle } from "./run/bundle-program.ts";
import { Run, type RunSetting } from "./run/run.ts";
import { Connection, type MessageListener } from "./thread/connection.ts";
import { identityOf, ProjectThread } from "./thread/project-thread.ts";

/**
 * Where one project is built and run, as often as anyone likes. Each project gets its own, so that its config
 * never sees another's files.
 */
export class Workshop {
  readonly #thread: ProjectThread;
  readonly #bundlers = new Map<string, Bundler>();
  readonly #onMessage: MessageListener | undefined;
  #published: PublishedBundlers | undefined;
  #own: OwnBundler | undefined;
  #closed = false;

  constructor(onMessage?: MessageListener) {
    this.#onMessage = onMessage;
    this.#thread = new ProjectThread(() => new Connection(onMessage));
  }

  /** Glasspack keeps caches for each lane, so that a side build does not disturb the one named "main". */
  bundler(lane: string, choice?: BundlerChoice): Bundler {
    if (isPublished(choice)) return { build: (project, signal) => this.#buildWith(choice, project, signal) };
    if (isOwn(choice)) return { build: (project, signal) => this.buildOwn(project, signal) };
    if (!this.#bundlers.has(lane)) this.#bundlers.set(lane, new Glasspack(this.#thread, lane));
    return this.#bundlers.get(lane)!;
  }

  /** Builds with the project's own bundler, or with another `file` of its that returns files. */
  async buildOwn(project: Sources, signal?: AbortSignal, file?: string): Promise<Build> {
    try {
      const { OwnBundler } = await import("./project/own-bundler.ts");
      this.#own ??= new OwnBundler(this.#onMessage);
    } catch (error) {
      return { ...identityOf(project), ...failedWith(threadFailed(error)), bundler: OWN };
    }
    if (this.#closed) this.#own.close();
    return this.#own.build(project, signal, file);
  }

  /** Starts a build's output in a frame of its own. It rejects if that cannot be prepared, or is cancelled first. */
  async run(build: Build, setting: RunSetting): Promise<Run> {
    return new Run(await prepareBundle(build, this.guard), setting, this);
  }

  readonly guard: Guard = byModules((scripts) => this.#thread.connection.call("guard", { scripts }));

  /** The Babel AST of a module's code, as plain data. It rejects when the code cannot be parsed. */
  async parse(code: string): Promise<File> {
    return (await this.#thread.connection.call("parse", { code })) as unknown as File;
  }

  close(): void {
    this.#closed = true;
    this.#thread.close();
    this.#published?.close();
    this.#own?.close();
  }

  /** Nothing that runs a published bundler is loaded until one is chosen. */
  async #buildWith(choice: PublishedChoice, project: Sources, signal?: AbortSignal): Promise<Build> {
    try {
      const { PublishedBundlers } = await import("./published/published.ts");
      this.#published ??= new PublishedBundlers(this.#onMessage);
    } catch (error) {
      return { ...identityOf(project), ...failedWith(threadFailed(error)), bundler: choice };
    }
    if (this.#closed) this.#published.close();
    return this.#published.build(choice, project, signal);
  }
}
