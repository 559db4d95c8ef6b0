import { originalPositionFor, TraceMap, type SourceMapInput } from "@jridgewell/trace-mapping";
import { LineIndex, type Place, type Position } from "../../core/files/place.ts";
import type { GeneratedAsset } from "../../core/seal/asset.ts";
import type { Step, StepOf } from "../../core/trace/steps.ts";
import type { Build } from "../worker/store.ts";
import { textOf, type PreparedRun } from "./bundle-program.ts";
import type { StackFrame } from "./messages.ts";

export interface Location extends Place, Position {}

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
    if (evaluated !== undefined) return this.#inEvaluated(evaluated, offset);
    const asset = this.#build.assets.find(({ filename }) => filename === file);
    if (!asset) return this.#at(file ?? "", () => offset);

    const swap = this.#swaps.get(asset.filename);
    if (swap && offset >= swap.start) {
      if (offset < swap.start + swap.length) return null;
      offset += swap.end - swap.start - swap.length;
    }
    if (asset.map) return this.#byMap(asset, offset);

    if (asset.segments) {
      const segment = asset.segments.find(({ start, end }) => start <= offset && offset < end);
      if (segment?.kind !== "module") return null;
      const found = this.#byRewrites(segment.name, offset - segment.start);
      if (found) return found;
    }
    const { assets } = await (this.#mapped ??= this.#buildWithMaps());
    const twin = assets.find(({ source }) => source === asset.source);
    return twin?.map ? this.#byMap(twin, offset) : null;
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
    const file = this.#stepsOf("read", module)[0]?.file ?? "";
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

  /** The styles that keep modules in strings. Where the exact place is lost, the same line is the best guess. */
  #inEvaluated(text: string, offset: number): Location | null {
    const generated = this.#build.trace.find(
      (step): step is StepOf<"generate"> =>
        step.kind === "generate" && step.code !== "" && text.startsWith(step.code),
    );
    if (!generated) return null;
    const { line } = new LineIndex(text).positionOf(offset);
    const file = this.#stepsOf("read", generated.module)[0]?.file ?? "";
    return (
      this.#byRewrites(generated.module, offset) ??
      this.#at(file, (lines) => lines.offsetOf({ line, column: 1 }))
    );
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
