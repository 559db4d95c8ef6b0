import type * as t from "@babel/types";

/** What an author has promised in comments. */
export interface Annotations {
  /** Where each call that is marked `@__PURE__` starts. */
  readonly calls: ReadonlySet<number>;
  /** The top-level functions that are marked `@__NO_SIDE_EFFECTS__`, which goes for every call of them. */
  readonly functions: ReadonlySet<string>;
}

/** An annotation has its comment, or a line of it, to itself. */
const ANNOTATION = /^[\s*!]*[#@]__(PURE|NO_SIDE_EFFECTS)__[\s*]*$/m;

export function findAnnotations(
  code: string,
  { comments, program }: t.File,
  reassigned: ReadonlySet<string>,
  defaultVariable: string,
): Annotations {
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

  const functions = new Set<string>();
  const add = (name: string, value: t.Node | null | undefined, ...around: t.Node[]): void => {
    if (!value?.type.includes("Function") || reassigned.has(name)) return;
    if ([value, ...around].some(({ start }) => starts.has(start!))) functions.add(name);
  };
  for (const statement of starts.size > 0 ? program.body : []) {
    const inner = ("declaration" in statement && statement.declaration) || statement;
    if (inner.type === "FunctionDeclaration") add(inner.id?.name ?? defaultVariable, inner, statement);
    else if (statement.type === "ExportDefaultDeclaration") add(defaultVariable, inner, statement);
    else if (inner.type === "VariableDeclaration") {
      for (const [index, { id, init }] of inner.declarations.entries())
        if (id.type === "Identifier") add(id.name, init, ...(index === 0 ? [inner, statement] : []));
    }
  }
  return { calls, functions };
}
