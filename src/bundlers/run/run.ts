import { useProject } from "../../state/project/store.ts";
import { buildInLane, guardInWorker } from "../glasspack/project-thread.ts";
import type { Build } from "../../project/build.ts";
import { prepareBundle, type PreparedRun } from "./bundle-program.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import { Locator } from "./locate.ts";
import { RunLog } from "../../sandbox/run-log.ts";
import { SandboxFrame, type FrameListener } from "../../sandbox/sandbox-frame.ts";

/** Errors lead back to the sources for the first build and this many hot updates. Each keeps a build alive. */
const UPDATES_LOCATED = 10;

/** One life of the Preview's frame: the build that it started with, and the hot updates since. */
export class PreviewRun {
  readonly log = new RunLog();
  readonly source: ConsoleSource;
  /** The newest build that it has been given. */
  build: Build;
  readonly #frame: SandboxFrame;
  /** By version: the number of hot updates that came before a script. */
  readonly #locators = new Map<number, Locator>();
  #version = 0;
  #delivered: Promise<void> = Promise.resolve();

  constructor(host: HTMLElement, prepared: PreparedRun, listener: FrameListener) {
    this.build = prepared.build;
    this.#learn(prepared);
    this.#frame = new SandboxFrame(host, "Preview", prepared.program, listener);
    this.source = {
      expand: (handle) => this.#frame.expand(handle),
      locate: async (frame) => (await this.#locators.get(frame.version)?.locate(frame)) ?? null,
    };
  }

  /** Hands the frame a build's hot update, after any that are still on their way. */
  update(build: Build, { script, styles }: NonNullable<Build["hotUpdate"]>): Promise<void> {
    this.build = build;
    return (this.#delivered = this.#delivered.then(async () => {
      const version = ++this.#version;
      const filename = `hot-update-${version}.js`;
      const prepared = await prepareBundle(
        { ...build, assets: [...build.assets, { ...script, filename }] },
        guardInWorker,
      );
      this.#learn(prepared);
      this.#frame.send({ type: "hot", files: prepared.program.files, version, styles, script: filename });
    }));
  }

  end(): void {
    this.#frame.remove();
  }

  #learn(prepared: PreparedRun): void {
    const withMaps = { ...useProject.getState().options, devtool: "hidden-source-map" };
    const { files, trace } = prepared.build;
    this.log.learnIds(trace);
    this.#locators.set(this.#version, new Locator(prepared, () => buildInLane("locate", files, withMaps)));
    if (this.#version > UPDATES_LOCATED) this.#locators.delete(this.#version - UPDATES_LOCATED);
  }
}
