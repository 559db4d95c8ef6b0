import type { Range } from "../../../core/files/place.ts";
import type { BuildState, ModuleState, RecordState } from "../../../core/trace/state.ts";
import type { RewriteReason, StepOf } from "../../../core/model/steps.ts";
import { contains } from "../../ui/code/marks.ts";

export type Rewrite = StepOf<"rewrite">;

/** A rewrite, and where its new text stands in the generated code. */
export interface PlacedRewrite {
  readonly rewrite: Rewrite;
  readonly source: Range;
  readonly generated: Range;
  /** The indexes of the import records behind it. */
  readonly records: readonly number[];
}

export type Side = "source" | "generated";

export const REWRITE_REASONS: Readonly<Record<RewriteReason, string>> = {
  import: "An import statement cannot stand in a function, so a call to the runtime does its work.",
  export: "An export cannot stand in a function, so the value is published on the module’s exports instead.",
  "default-export": "The default export gets a variable, so that it can be read by name.",
  reference: "Each use of an import reads the exporter’s own variable, so the binding stays live.",
  call: "A call of an import is written so that the function gets no “this”.",
  "dynamic-import":
    "import() becomes a promise that asks the runtime for the target, and for its chunk if it has one.",
  require: "The request becomes the id of the module that it resolved to.",
  "import-meta": "A bundle is a script, which has no import.meta, so the runtime supplies one.",
  url: "The address becomes that of the emitted file.",
  worker: "The worker is started from the file that its script was bundled into.",
  context: "The call becomes a table of the files that the build found.",
  amd: "AMD’s define and require are supplied by the runtime, with a table of what they may ask for.",
  "public-path": "The public path is set as the program runs, so the runtime keeps it.",
  hot: "The hot update API is supplied by the runtime.",
  define: "A constant is replaced with its defined value.",
  "dead-branch": "This branch can never run, so it goes, with any requests in it.",
  hashbang: "A hashbang is only allowed on a file’s first line, so it goes.",
  "map-comment": "This comment would be taken for the bundle’s own source map, so it goes.",
  global: "An ES module has no such variable, so it must not find the one that Node gives the bundle.",
  value: "The whole module becomes one value, module.exports.",
  commonjs: "Babel makes this change as it turns the module into CommonJS.",
  rename: "In the shared scope its own name would clash, so the variable has another.",
  "keep-name": "The function keeps the name that it took from its variable.",
  semicolon: "The last statement must not run on into the next module.",
  "live-export": "The assignment also refreshes the copy that the file exports.",
  unused: "Nothing uses this, so tree shaking dropped it.",
  header: "These lines link the module: they publish its exports and ask for its imports.",
};

/** Rewrites come in source order and never overlap, so each moves by what those before it added. */
export function placeRewrites(module: ModuleState, state: BuildState, offset: number = 0): PlacedRewrite[] {
  const byStatement = groupImports(module, ({ raw }) => raw.statementRange.start);
  let shift = offset;
  return module.rewrites.flatMap((rewrite) => {
    const { range, text, why, record } = rewrite;
    const start = range.start + shift;
    shift += text.length - (range.end - range.start);
    if (why === "header" && text !== "") return placeHeader(rewrite, start, module, state);
    const records =
      (why === "import" && byStatement.get(range.start)) || (record === undefined ? [] : [record]);
    return [{ rewrite, source: range, generated: { start, end: start + text.length }, records }];
  });
}

/** A header is one rewrite, but a line of it that names a module stands for the imports of that module. */
function placeHeader(
  rewrite: Rewrite,
  start: number,
  module: ModuleState,
  state: BuildState,
): PlacedRewrite[] {
  const recordsById = groupImports(module, ({ resolution }) =>
    JSON.stringify(state.modules.get(resolution?.target ?? "")?.bundleId),
  );
  return Array.from(rewrite.text.matchAll(/.+/g), ({ index, 0: line }) => {
    const records = recordsById.get(/\(("(?:[^"\\]|\\.)*"|\d+)[,)]/.exec(line)?.[1] ?? "") ?? [];
    const source = module.records[records[0] ?? -1]?.raw.statementRange ?? rewrite.range;
    return {
      rewrite,
      source,
      generated: { start: start + index, end: start + index + line.length },
      records,
    };
  });
}

/** The indexes of a module's static imports, grouped by a key. */
function groupImports<Key>(
  { records }: ModuleState,
  keyOf: (record: RecordState) => Key,
): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  records.forEach((record, index) => {
    if (record.raw.kind !== "import" && record.raw.kind !== "reexport") return;
    const key = keyOf(record);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  });
  return groups;
}

export function applyRewrites(code: string, rewrites: readonly Rewrite[]): string {
  let from = 0;
  let text = "";
  for (const { range, text: replacement } of rewrites) {
    text += code.slice(from, range.start) + replacement;
    from = range.end;
  }
  return text + code.slice(from);
}

/** The rewrite at an offset of one side. One that left nothing is found at its place. */
export function rewriteAt(
  placed: readonly PlacedRewrite[],
  side: Side,
  offset: number,
): PlacedRewrite | undefined {
  return (
    placed.find((each) => contains(each[side], offset)) ?? placed.find((each) => each[side].start === offset)
  );
}
