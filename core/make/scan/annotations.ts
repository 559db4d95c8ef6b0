import type * as t from "@babel/types";

/** What an author has promised in comments. */
export interface Annotations {
  /** Where each call that is marked `@__PURE__` starts. */
  readonly calls: ReadonlySet<number>;
  /** The top-level functions that are marked `@__NO_SIDE_EFFECTS__`, which goes for every call of them. */
  readonly functions: ReadonlySet<t.Node>;
}

/** An annotation has its comment, or a line of it, to itself. */
const ANNOTATION = /^[\s*!]*[#@]__(PURE|NO_SIDE_EFFECTS)__[\s*]*$/m;

export function findAnnotations(code: string, { comments, program }: t.File): Annotations {
  const calls = new Set<number>();
  const starts = new Set<number>();
  for (const [index, { value, end }] of (comments ?? []).entries()) {
    const kind = value.includes("__") && ANNOTATION.exec(value)?.[1];
    if (!kind) continue;
    // What it marks comes after any brackets and other comments.
    for (let start = end!, next = index + 1; ;) {
      (kind === "PURE" ? calls : starts).add(start);
      if (comments![next]?.start === start) start = comments![next++]!.end!;
      else if (/[\s(]/.test(code[start] ?? "")) start++;
      else break;
    }
  }

  const functions = new Set<t.Node>();
  for (const statement of starts.size > 0 ? program.body : []) {
    const inner = ("declaration" in statement && statement.declaration) || statement;
    const values =
      inner.type === "VariableDeclaration" ? inner.declarations.map(({ init }) => init) : [inner];
    for (const [index, value] of values.entries()) {
      const marked = index === 0 ? [value, inner, statement] : [value];
      if (value && marked.some((node) => starts.has(node!.start!))) functions.add(value);
    }
  }
  return { calls, functions };
}
