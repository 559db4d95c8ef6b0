// TypeScript, JSX and tsconfig.json are dealt with in languages/, which loads only when a project has one of them.

import type { File } from "@babel/types";
import type { Language, Transforming } from "../languages/index.ts";
import type { Build } from "../model/build.ts";
import { parseJavaScript, SourceError } from "../syntax/parse.ts";

export function languagesOf(path: string): Language[] {
  if (path.endsWith(".tsx")) return ["typescript", "jsx"];
  if (path.endsWith(".jsx")) return ["jsx"];
  return /\.[cm]?ts$/.test(path) ? ["typescript"] : [];
}

let languages: typeof import("../languages/index.ts") | undefined;

/** Gives the tree of the module's code, once that is plain JavaScript. */
export async function parseAsJavaScript(path: string, draft: Transforming, build: Build): Promise<File> {
  const { type, tsconfig } = draft.target;
  if (tsconfig) {
    languages ??= await import("../languages/index.ts");
    draft.tsconfig = languages.tsconfigFor(path, tsconfig, build);
    const { dependencies, diagnostics } = draft.tsconfig;
    draft.dependencies.push(...dependencies);
    draft.diagnostics.push(...diagnostics);
    // What it lacks may be there once a file has come.
    draft.listsFiles ||= diagnostics.length > 0;
  }
  let by = languagesOf(path);
  try {
    if (by.length === 0) return parseJavaScript(draft.origin.code, type);
  } catch (error) {
    // Many projects keep JSX in .js files.
    if (!(error instanceof SourceError && error.foundJsx && /\.[cm]?js$/.test(path))) throw error;
    by = ["jsx"];
  }
  languages ??= await import("../languages/index.ts");
  return (await languages.translate(draft, by, build)) ?? parseJavaScript(draft.origin.code, type);
}
