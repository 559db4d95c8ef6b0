import type { Range } from "../../../core/files/place.ts";
import type { RewriteReason, StepOf } from "../../../core/trace/steps.ts";

export type Rewrite = StepOf<"rewrite">;

/** A rewrite, and where its new text stands in the generated code. */
export interface PlacedRewrite {
  readonly rewrite: Rewrite;
  readonly generated: Range;
}

export const REWRITE_REASONS: Readonly<Record<RewriteReason, string>> = {
  import: "The statement goes: the lines at the top of the module link it instead.",
  export: "The export goes: the lines at the top of the module publish it instead.",
  "default-export": "The default export gets a variable, so that it can be read by name.",
  reference: "Each use of an import reads the exporter’s own variable, so the binding stays live.",
  call: "A call of an import is written so that the function gets no “this”.",
  "dynamic-import": "import() becomes a call that loads the target’s chunk, and then runs the target.",
  require: "The request becomes the id of the module that it resolved to.",
  "import-meta": "A bundle is a script, which has no import.meta, so the runtime supplies one.",
  url: "The address becomes that of the emitted file.",
  hot: "The hot update API is supplied by the runtime.",
  define: "A constant is replaced with its defined value.",
  "dead-branch": "This branch can never run, so it goes, with any requests in it.",
  hashbang: "A hashbang is only allowed on a file’s first line, so it goes.",
  "map-comment": "This comment would be taken for the bundle’s own source map, so it goes.",
  global: "An ES module has no such variable, so it must not find the one that Node gives the bundle.",
  value: "The whole module becomes one value, module.exports.",
  unused: "Nothing uses this, so tree shaking dropped it.",
  header: "These lines link the module: they publish its exports and ask for its imports.",
};

/** Rewrites come in source order and never overlap, so each moves by what those before it added. */
export function placeRewrites(rewrites: readonly Rewrite[]): PlacedRewrite[] {
  let shift = 0;
  return rewrites.map((rewrite) => {
    const { range, text } = rewrite;
    const start = range.start + shift;
    shift += text.length - (range.end - range.start);
    return { rewrite, generated: { start, end: start + text.length } };
  });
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

/** The rewrite at an offset of the source or of the generated code. One that left nothing is found at its place. */
export function rewriteAt(
  placed: readonly PlacedRewrite[],
  side: "source" | "generated",
  offset: number,
): PlacedRewrite | undefined {
  const rangeOf = ({ rewrite, generated }: PlacedRewrite): Range =>
    side === "source" ? rewrite.range : generated;
  return (
    placed.find((each) => rangeOf(each).start <= offset && offset < rangeOf(each).end) ??
    placed.find((each) => rangeOf(each).start === offset)
  );
}
