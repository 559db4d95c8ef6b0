import { originalPositionFor, TraceMap, type SourceMapInput } from "@jridgewell/trace-mapping";
import { LineIndex } from "../../../core/files/place.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { Step, StepOf } from "../../../core/model/steps.ts";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { watchedIn } from "../../project/watched.ts";
import { textOf, type PreparedRun } from "./bundle-program.ts";
import type { Location } from "../../sandbox/console-source.ts";
import type { StackFrame } from "../../sandbox/messages.ts";

const WRAPPER_CALL = /^[\s();]*(?:\/\/#.*\s*)?$/;
const SHORTEST_TELLING_LINE = 6;

/** Leads from a place in the running copy back to the author's file. */
export class Locator {
  readonly #build: Build;
  readonly #swaps: PreparedRun["swaps"];
  readonly #buildWithMaps: () => Promise<Build>;
  readonly #maps = new Map<GeneratedAsset, { readonly map: TraceMap; readonly lines: LineIndex }>();
  #mapped: Promise<Build> | undefined;

  /** `buildWithMaps` builds the same files again. It is called only if the trace alone cannot tell. */
  constructor({ build, swaps }: Pick<PreparedRun, "build" | "swaps">, buildWithMaps: () => Promise<Build>) {
    this.#build = build;
    this.#swaps = swaps;
    this.#buildWithMaps = buildWithMaps;
  }

  /** Null for a place in the runtime, or in code that is not the author's. */
  async locate({ file, evaluated, offset }: StackFrame): Promise<Location | null> {
    if (evaluated !== undefined)
      return this.#byLine(evaluated, offset) ?? this.#inEvaluated(evaluated, offset);
    const asset = this.#build.assets.find(({ filename }) => filename === file);
    if (!asset) return this.#at(file ?? "", () => offset);

    const swap = this.#swaps.get(asset.filename);
    if (swap && offset >= swap.start) {
      if (offset < swap.start + swap.length) return null;
      offset += swap.end - swap.start - swap.length;
    }
    // The call of a wrapper round the whole file. A map would give it the place of the last module.
    if (WRAPPER_CALL.test(textOf(asset.source).slice(offset))) return null;
    if (asset.map) return this.#byMap(asset, offset);

    if (!asset.segments) {
      const same = this.#byLine(textOf(asset.source), offset);
      if (same) return same;
      const twin = (await this.#mappedAssets()).find(({ source }) => source === asset.source);
      return twin?.map ? this.#byMap(twin, offset) : null;
    }
    const segment = asset.segments.find(({ start, end }) => start <= offset && offset < end);
    return segment?.kind === "module" ? this.#inModule(segment.name, offset - segment.start) : null;
  }

  /** Another bundler's config may ask for no map. A line that it left as it was can be found, if it is written only once. */
  #byLine(code: string, offset: number): Location | null {
    if (!watchedIn(this.#build)) return null;
    const before = code.slice(code.lastIndexOf("\n", offset) + 1, offset).trimStart();
    const line = (before + code.slice(offset).split("\n", 1)[0]!).trimEnd();
    if (line.length < SHORTEST_TELLING_LINE) return null;
    const files = new Set(
      [...finalStateFor(this.#build.trace).modules.values()].flatMap(({ file }) => file ?? []),
    );
    const holders = [...files].flatMap((file) => {
      const parts = textOf(this.#build.files.get(file) ?? this.#build.packages.get(file) ?? "").split(
        line,
        3,
      );
      return parts.slice(1).map(() => ({ file, start: parts[0]!.length }));
    });
    return holders.length === 1 ? this.#at(holders[0]!.file, () => holders[0]!.start + before.length) : null;
  }

  /** `offset` is into the module's generated code. */
  async #inModule(module: string, offset: number): Promise<Location | null> {
    const found = this.#byRewrites(module, offset);
    // A package's file is not in the editor, so no map could lead to it.
    if (found || !this.#build.files.has(this.#fileOf(module))) return found;
    for (const asset of await this.#mappedAssets()) {
      const segment = asset.segments?.find(({ kind, name }) => kind === "module" && name === module);
      if (segment && asset.map) return this.#byMap(asset, segment.start + offset);
    }
    return null;
  }

  async #mappedAssets(): Promise<Build["assets"]> {
    return (await (this.#mapped ??= this.#buildWithMaps())).assets;
  }

  #byMap(asset: GeneratedAsset, offset: number): Location | null {
    let known = this.#maps.get(asset);
    known ??= { map: new TraceMap(asset.map as SourceMapInput), lines: new LineIndex(textOf(asset.source)) };
    this.#maps.set(asset, known);
    const { line, column } = known.lines.positionOf(offset);
    const original = originalPositionFor(known.map, { line, column: column - 1 });
    if (original.source === null) return null;
    const position = { line: original.line, column: original.column + 1 };
    return this.#at(original.source.replace(/^\.\//, ""), (lines) => lines.offsetOf(position));
  }

  /** Undoes the module's rewrites. That leads to its code, which is its file unless a loader or Babel came between. */
  #byRewrites(module: string, offset: number): Location | null {
    const file = this.#fileOf(module);
    const data = this.#build.files.get(file);
    if (data === undefined || textOf(data) !== this.#stepsOf("parse", module)[0]?.code) return null;
    let growth = 0;
    for (const { range, text } of this.#stepsOf("rewrite", module)) {
      if (offset < range.start + growth) break;
      if (offset < range.start + growth + text.length) return this.#at(file, () => range.start);
      growth += text.length - (range.end - range.start);
    }
    return this.#at(file, () => offset - growth);
  }

  /** A module that the bundle keeps in a string. Where the exact place is lost, the same line is the best guess. */
  #inEvaluated(text: string, offset: number): Location | null {
    const [generated] = this.#build.trace
      .filter((step): step is StepOf<"generate"> => step.kind === "generate" && text.includes(step.code))
      .sort((a, b) => b.code.length - a.code.length);
    if (!generated?.code) return null;
    const { module, code } = generated;
    const inCode = offset - text.indexOf(code);
    const { line } = new LineIndex(code).positionOf(inCode);
    return (
      this.#byRewrites(module, inCode) ??
      this.#at(this.#fileOf(module), (lines) => lines.offsetOf({ line, column: 1 }))
    );
  }

  #fileOf(module: string): string {
    return this.#stepsOf("add-module", module)[0]?.file ?? "";
  }

  #stepsOf<Kind extends Step["kind"]>(kind: Kind, module: string): StepOf<Kind>[] {
    return this.#build.trace.filter(
      (step): step is StepOf<Kind> => step.kind === kind && "module" in step && step.module === module,
    );
  }

  #at(file: string, offsetIn: (lines: LineIndex) => number): Location | null {
    const data = this.#build.files.get(file);
    if (data === undefined) return null;
    const lines = new LineIndex(textOf(data));
    const start = offsetIn(lines);
    return { file, start, end: start, ...lines.positionOf(start) };
  }
}
