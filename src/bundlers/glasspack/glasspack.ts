import * as v from "valibot";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { Step } from "../../../core/model/steps.ts";
import { hasErrors, type Build, type Bundler, type Sources } from "../../project/build.ts";
import type { Connection } from "../thread/connection.ts";
import { asset, shaped } from "../thread/messages.ts";
import type { ProjectThread, Work } from "../thread/project-thread.ts";
import { appendSlice } from "./trace-slices.ts";

interface LastBuild {
  readonly handle: number;
  readonly trace: readonly Step[];
  /** The `id` of the last build without errors, which the next hot update starts from. */
  readonly lastGood: number;
}

/** Glasspack, from the page's side. Each has a compiler of its own in the thread, under the name `lane`. */
export class Glasspack implements Bundler {
  readonly #thread: ProjectThread;
  readonly #lane: string;
  /** A handle means nothing to a new worker. */
  readonly #last = new WeakMap<Connection, LastBuild>();

  constructor(thread: ProjectThread, lane: string) {
    this.#thread = thread;
    this.#lane = lane;
  }

  build(project: Sources, signal?: AbortSignal): Promise<Build> {
    const work: Work = async (connection, id) => {
      const { handle } = await connection.call("build", { lane: this.#lane, options: project.options });
      const results = await connection.call("read-results", { handle });
      const last = this.#last.get(connection);
      const trace: Step[] = [];
      for (let done = false; !done;) {
        const slice = await connection.call("read-trace", { handle, since: last?.handle ?? null });
        appendSlice(trace, slice.parts, last?.trace ?? []);
        done = slice.done;
      }
      const since = last?.lastGood ?? 0;
      this.#last.set(connection, { handle, trace, lastGood: hasErrors(results) ? since : id });
      const assets = results.assets.map((given) =>
        typeof given === "number" ? assetOf(trace[given]) : given,
      );
      return { ...results, assets, trace, hotUpdate: results.hotUpdate && { ...results.hotUpdate, since } };
    };
    return this.#thread.build(project, work, signal);
  }
}

/** A step's shape is checked only loosely, and the page will run this one's file. */
function assetOf(step: Step | undefined): GeneratedAsset {
  return v.parse(shaped<GeneratedAsset>(asset), (step as { asset?: unknown } | undefined)?.asset);
}
