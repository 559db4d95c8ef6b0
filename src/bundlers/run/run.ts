import type { Build, Bundler } from "../../project/build.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import type { Guard } from "../../sandbox/guard/run-copies.ts";
import { PATIENCE } from "../../sandbox/limits.ts";
import type { Exports, HotItem, Item } from "../../sandbox/messages.ts";
import { RunLog, type ConsoleLine, type RunEvent } from "../../sandbox/run-log.ts";
import { SandboxFrame } from "../../sandbox/sandbox-frame.ts";
import { prepareBundle, type PreparedRun } from "./bundle-program.ts";
import { addAnswer, startReport, type HotReport } from "./hot-report.ts";
import { Locator } from "./locate.ts";

/** Errors lead back to the sources for the first build and this many hot updates. Each keeps a build alive. */
const UPDATES_LOCATED = 10;

/** What has come of a run so far. */
export interface RunResults {
  /** The `id` of the newest build that it has been given. */
  readonly buildId: number;
  readonly lines: readonly ConsoleLine[];
  readonly events: readonly RunEvent[];
  /** Whether the program has drawn nothing on its page; null until that has loaded. */
  readonly blank: boolean | null;
  /** Whether it has gone quiet, or ended. `lines` then holds all that it printed at once, or after a short wait. */
  readonly settled: boolean;
  /** What its entries export, for those that export anything. */
  readonly exports: Exports;
  /** Whether it was stopped by the loop guard, or has stopped answering. */
  readonly hung: boolean;
  /** Why it ended by itself. */
  readonly ending: "stuck" | "left" | "failed" | null;
  readonly hot: HotReport | null;
}

export interface RunSetting {
  /** Where its frame goes, and what that is called. Without a stage it runs out of sight. */
  readonly stage?: HTMLElement;
  readonly title: string;
  /** Ends it. */
  readonly signal: AbortSignal;
  readonly onChange: (results: RunResults) => void;
  /** Called when it is ready, just before its frame is made. */
  readonly onStart?: () => void;
  readonly patience?: number;
  /** Why it starts afresh, when a hot update would not do. */
  readonly hot?: HotReport | null;
}

export interface RunTools {
  readonly guard: Guard;
  bundler(lane: string, choice?: Build["bundler"]): Bundler;
}

/** One life of a frame: the build that it started with, and the hot updates since. */
export class Run implements ConsoleSource {
  /** The newest build that it has been given. */
  build: Build;
  results: RunResults;
  readonly #setting: RunSetting;
  readonly #tools: RunTools;
  readonly #log = new RunLog();
  readonly #frame: SandboxFrame;
  /** By version: the number of hot updates that came before a script. */
  readonly #locators = new Map<number, Locator>();
  #version = 0;
  #delivered: Promise<void> = Promise.resolve();

  constructor(prepared: PreparedRun, setting: RunSetting, tools: RunTools) {
    const { stage, title, signal, patience = PATIENCE, hot = null } = setting;
    signal.throwIfAborted();
    setting.onStart?.();
    this.build = prepared.build;
    this.#setting = setting;
    this.#tools = tools;
    this.results = {
      buildId: this.build.id,
      lines: [],
      events: [],
      blank: null,
      settled: false,
      exports: [],
      hung: false,
      ending: null,
      hot,
    };
    this.#learn(prepared);
    this.#frame = new SandboxFrame(
      stage,
      title,
      { ...prepared.program, patience },
      { onItems: (items) => this.#receive(items), onHung: (hung) => this.#change({ hung }) },
    );
    signal.addEventListener("abort", () => this.#frame.remove());
  }

  readonly expand: ConsoleSource["expand"] = (handle) => this.#frame.expand(handle);

  readonly locate: ConsoleSource["locate"] = async (frame) =>
    (await this.#locators.get(frame.version)?.locate(frame)) ?? null;

  /** Hands the frame a build's hot update, after any that are still on their way. */
  update(build: Build, { script, styles }: NonNullable<Build["hotUpdate"]>): void {
    this.build = build;
    this.#change({ buildId: build.id, hot: startReport(build) });
    this.#delivered = this.#delivered.then(async () => {
      const version = ++this.#version;
      const filename = `hot-update-${version}.js`;
      const assets = [...build.assets, { ...script, filename }];
      const prepared = await prepareBundle({ ...build, assets }, this.#tools.guard);
      this.#learn(prepared);
      this.#frame.send({ type: "hot", files: prepared.program.files, version, styles, script: filename });
    });
    this.#delivered.catch(() => this.#end("failed"));
  }

  #receive(items: readonly Item[]): void {
    this.#log.add(items);
    this.#change({ lines: this.#log.lines, events: this.#log.events });
    for (const item of items) {
      if (item.type === "ended") this.#end(item.why);
      else if (item.type === "loaded") this.#change({ blank: item.blank });
      else if (item.type === "settled") this.#change({ settled: true });
      else if (item.type === "exports") this.#change({ exports: item.entries });
      else if (item.type === "hot") this.#hear(item);
    }
  }

  #hear(answer: HotItem): void {
    // Only an update can ask for a reload. A program that asked by itself would be reloaded for ever.
    const { hot } = this.results;
    if (hot?.reloaded === null) this.#change({ hot: addAnswer(hot, answer, (id) => this.#log.moduleOf(id)) });
  }

  #end(ending: RunResults["ending"]): void {
    this.#frame.remove();
    this.#change({ ending, settled: true, hung: this.results.hung || ending === "stuck" });
  }

  #change(change: Partial<RunResults>): void {
    if (this.#setting.signal.aborted) return;
    this.results = { ...this.results, ...change };
    this.#setting.onChange(this.results);
  }

  #learn(prepared: PreparedRun): void {
    const { build } = prepared;
    const withMaps = { ...build, options: { ...build.options, devtool: "hidden-source-map" } };
    this.#log.learnIds(build.trace);
    this.#locators.set(
      this.#version,
      new Locator(prepared, () => this.#tools.bundler("locate", build.bundler).build(withMaps)),
    );
    if (this.#version > UPDATES_LOCATED) this.#locators.delete(this.#version - UPDATES_LOCATED);
  }
}
