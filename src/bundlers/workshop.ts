import type { File } from "@babel/types";
import type { Build, Bundler } from "../project/build.ts";
import { Glasspack } from "./glasspack/glasspack.ts";
import { prepareBundle, type Guard } from "./run/bundle-program.ts";
import { Run, type RunSetting } from "./run/run.ts";
import type { MessageListener } from "./thread/connection.ts";
import { ProjectThread } from "./thread/project-thread.ts";

/**
 * Where one project is built and run, as often as anyone likes. Each project gets its own, so that its config
 * never sees another's files.
 */
export class Workshop {
  readonly #thread: ProjectThread;
  readonly #bundlers = new Map<string, Bundler>();

  constructor(onMessage?: MessageListener) {
    this.#thread = new ProjectThread(onMessage);
  }

  /** A lane keeps its own caches, so that a side build does not disturb the one named "main". */
  bundler(lane: string): Bundler {
    if (!this.#bundlers.has(lane)) this.#bundlers.set(lane, new Glasspack(this.#thread, lane));
    return this.#bundlers.get(lane)!;
  }

  /** Starts a build's output in a frame of its own. It rejects if that cannot be prepared, or is cancelled first. */
  async run(build: Build, setting: RunSetting): Promise<Run> {
    return new Run(await prepareBundle(build, this.guard), setting, this);
  }

  readonly guard: Guard = (scripts) => this.#thread.connection.call("guard", { scripts });

  /** The Babel AST of a module's code, as plain data. It rejects when the code cannot be parsed. */
  async parse(code: string): Promise<File> {
    return (await this.#thread.connection.call("parse", { code })) as unknown as File;
  }

  close(): void {
    this.#thread.close();
  }
}
