import { glasspack } from "../../../core/index.ts";
import type { Step } from "../../../core/model/steps.ts";
import type { Calls, Reply } from "../thread/messages.ts";
import { sliceTrace, type TracePart } from "./trace-slices.ts";
import { takePrinted } from "../thread/inside/printed.ts";
import { CONTEXT, ProjectVolume } from "../thread/inside/project-volume.ts";

/** For a loader or plugin that never calls back. It is under the page's limit, so the worker is spared. */
const CALLBACK_LIMIT = 4000;

type Compiler = ReturnType<typeof glasspack>;

interface LaneState {
  readonly compiler: Compiler;
  /** The JSON of the options that the compiler was made with. */
  readonly options: string;
  readonly touched: Set<string>;
}

/** What a handle stands for. */
interface KeptBuild {
  readonly lane: string;
  readonly results: Reply<"read-results">;
  readonly trace: readonly Step[];
  unread?: TracePart[][];
}

/** The compilers of one project, and the builds that the page holds handles to. */
export class Builds {
  readonly volume = new ProjectVolume();
  readonly #lanes = new Map<string, LaneState>();
  readonly #kept = new Map<number, KeptBuild>();
  readonly #onUserCode: (running: string | null) => void;
  #lastHandle = 0;

  constructor(onUserCode: (running: string | null) => void) {
    this.#onUserCode = onUserCode;
  }

  writeFiles({ changes }: Calls["write-files"]): null {
    const paths = this.volume.write(changes);
    for (const { touched } of this.#lanes.values()) for (const path of paths) touched.add(path);
    return null;
  }

  async build({ lane, options, untraced }: Calls["build"]): Promise<Reply<"build">> {
    const { compiler, touched } = this.#laneFor(lane, { ...options, trace: !untraced });
    const paths = [...touched];
    touched.clear();
    const { errors, warnings, assets, entrypoints, timings, trace, hotUpdate } = await compiler.run({
      touched: paths,
    });
    const steps = new Map<unknown, number>();
    trace.forEach(
      (step, index) =>
        (step.kind === "render" || step.kind === "update-asset") && steps.set(step.asset, index),
    );
    const results = {
      diagnostics: [...errors, ...warnings],
      assets: assets.map((asset) => steps.get(asset) ?? asset),
      entrypoints: entrypoints.map(({ scripts, styles, libraryGlobal, ...entrypoint }) => ({
        ...entrypoint,
        scripts: [...scripts],
        styles: [...styles],
        libraryGlobal: libraryGlobal && [...libraryGlobal],
      })),
      timings,
      printed: takePrinted(),
      hotUpdate: hotUpdate && {
        ...hotUpdate,
        changed: [...hotUpdate.changed],
        styles: [...hotUpdate.styles],
      },
    };

    // A lane keeps its last build beside the new one, for `readTrace` to compare with.
    const older = [...this.#kept].filter(([, kept]) => kept.lane === lane).slice(0, -1);
    for (const [handle] of older) this.#kept.delete(handle);
    this.#kept.set(++this.#lastHandle, { lane, results, trace });
    return { handle: this.#lastHandle };
  }

  readResults({ handle }: Calls["read-results"]): Reply<"read-results"> {
    return this.#kept.get(handle)!.results;
  }

  readTrace({ handle, since }: Calls["read-trace"]): Reply<"read-trace"> {
    const kept = this.#kept.get(handle)!;
    kept.unread ??= sliceTrace(kept.trace, (since !== null && this.#kept.get(since)?.trace) || []);
    return { parts: kept.unread.shift() ?? [], done: kept.unread.length === 0 };
  }

  #laneFor(lane: string, options: Calls["build"]["options"]): LaneState {
    let state = this.#lanes.get(lane);
    if (state?.options !== JSON.stringify(options)) {
      const host = { fs: this.volume.fsFor(lane), onUserCode: this.#onUserCode, timeout: CALLBACK_LIMIT };
      const compiler = glasspack({ ...options, context: CONTEXT, configFile: true }, host);
      this.#lanes.set(lane, (state = { compiler, options: JSON.stringify(options), touched: new Set() }));
    }
    return state;
  }
}
