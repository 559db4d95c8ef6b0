import type { Range } from "../../files/place.ts";
import type { Module } from "../../model/module.ts";
import type { RewriteReason } from "../../model/steps.ts";

/** A range of a module's code, and the text that replaces it. */
export interface Rewrite extends Range {
  readonly text: string;
  readonly why: RewriteReason;
  readonly record?: number;
}

/** A module as it appears in the bundle. */
export interface CodegenModule {
  readonly module: Module;
  /** In order, and never overlapping. */
  readonly rewrites: readonly Rewrite[];
  readonly code: string;
  /** The parameters of the function that wraps it. */
  readonly parameters: readonly string[];
  /** The runtime helpers that it calls. */
  readonly helpers: ReadonlySet<string>;
}

/** The text that a module will become, before the work of making it. */
export interface TextPlan {
  /** For one module, equal keys mean equal text. */
  readonly key: string;
  rewrite(): readonly Rewrite[];
}

/** What a runtime style will make of a module. */
export type CodegenPlan = TextPlan & Pick<CodegenModule, "parameters" | "helpers">;

export function inSourceOrder(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

/** The author's text stays as it is between the rewrites, comments and layout too. */
export function applyRewrites(code: string, rewrites: readonly Rewrite[]): string {
  let result = "";
  let position = 0;
  for (const { start, end, text } of rewrites) {
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}
