// TypeScript and JSX become JavaScript by edits to the text, so the author's comments and layout stay.

import type { ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { withScriptLines, type SourceMap } from "../files/source-map.ts";
import type { Build } from "../model/build.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { Origin } from "../model/origin.ts";
import type { Construct } from "../model/steps.ts";
import { loadBabel } from "../syntax/lazy-tools.ts";
import { parseJavaScript, toSourceError } from "../syntax/parse.ts";
import { carryTree } from "./carry-tree.ts";
import { EditedOrigin } from "./edited-origin.ts";
import { newEnd, newStart, type Edited } from "./edits.ts";
import { settingsFor, type LanguageSettings } from "./settings.ts";
import { Translator } from "./translator.ts";
import type { Tsconfig } from "./tsconfig.ts";

export type Language = "typescript" | "jsx";

/** What a transform changes of a module that is being built. */
export interface Transforming {
  readonly target: ModuleTarget;
  readonly diagnostics: Diagnostic[];
  readonly dependencies: string[];
  listsFiles: boolean;
  origin: Origin;
  tsconfig?: Tsconfig;
  /** The names that it exports as types. */
  types?: ReadonlySet<string>;
}

/** Gives the tree of the new text. Without one, that must be parsed. */
export async function translate(
  draft: Transforming,
  by: readonly Language[],
  build: Build,
): Promise<t.File | undefined> {
  const { origin: before, target, tsconfig } = draft;
  const given = {
    file: before.file,
    type: target.type,
    isTypeScript: by.includes("typescript"),
    hasJsx: by.includes("jsx"),
  };
  const settings = settingsFor(given, tsconfig?.options ?? {}, build.options.mode === "production");
  const ast = parseLanguages(before.code, settings);
  const file = new Translator(before.code, ast, settings).translate();
  const edited = file.edits.apply();

  draft.types = file.exports.types;
  for (const warning of file.warnings)
    draft.diagnostics.push(diagnose("warning", warning.problem, before.siteOf(warning, target.id)));
  draft.origin = new EditedOrigin(before, edited);
  if (build.record) recordEdits(file, edited, before, target.id, build);
  if (file.needsBabel) draft.origin = await lowerDecorators(draft.origin);
  const after = draft.origin.code;
  build.record?.({
    kind: "transform",
    module: target.id,
    by,
    before: before.code,
    after,
    tsconfig: tsconfig?.file,
    usedBabel: file.needsBabel,
  });

  // A .cts file was read as an ES module, which it is no longer.
  if (file.needsBabel || file.isCommonJs || target.type === "javascript/dynamic") return undefined;
  carryTree(ast, file.nodes, edited);
  return ast;
}

export function parseLanguages(
  code: string,
  { type, isTypeScript, hasJsx, experimentalDecorators }: LanguageSettings,
): t.File {
  const jsx: ParserPlugin[] = hasJsx ? ["jsx"] : [];
  if (!isTypeScript) return parseJavaScript(code, type, jsx);
  const grammar = type === "javascript/dynamic" ? "javascript/auto" : type;
  const parseWith = (decorators: ParserPlugin): t.File =>
    parseJavaScript(code, grammar, [...jsx, "typescript", decorators, "decoratorAutoAccessors"]);
  if (!experimentalDecorators) return parseWith("decorators");
  try {
    return parseWith("decorators-legacy");
  } catch (error) {
    // Only the newer grammar has `export @tag class` and `@tag [key]() {}`.
    try {
      return parseWith("decorators");
    } catch {
      throw error;
    }
  }
}

async function lowerDecorators(origin: Origin): Promise<Origin> {
  const babel = await loadBabel();
  try {
    const result = babel.transform(origin.code, {
      plugins: [["proposal-decorators", { version: "2023-11" }]],
      sourceType: "unambiguous",
      sourceMaps: true,
      sourceFileName: origin.file,
      inputSourceMap: false as never,
      retainLines: true,
      highlightCode: false,
      compact: false,
    });
    return origin.changedTo(`${result.code}\n`, withScriptLines(result.map as SourceMap, result.code!));
  } catch (error) {
    throw toSourceError(error);
  }
}

const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 80;
/** What these become stays in one place, and so can be quoted. */
const IN_PLACE: readonly Construct[] = ["enum", "const-enum", "namespace", "alias", "accessor", "jsx"];

/** A step for each edit would be most of the trace, so each kind of construct gets one. */
function recordEdits(
  { constructs, code }: Translator,
  edited: Edited,
  origin: Origin,
  module: string,
  { record }: Build,
): void {
  const excerpt = (text: string, start: number, end: number): string =>
    text.slice(start, Math.min(end, start + LONGEST_EXAMPLE));
  for (const ranges of constructs.values()) ranges.sort((a, b) => a.start - b.start);
  for (const [what, ranges] of [...constructs].sort((a, b) => a[1][0]!.start - b[1][0]!.start)) {
    const examples = ranges.slice(0, MOST_EXAMPLES).map(({ start, end }) => ({
      before: excerpt(code, start, end),
      after: IN_PLACE.includes(what)
        ? excerpt(edited.code, newStart(edited, start), newEnd(edited, end))
        : undefined,
    }));
    record!({
      kind: "translate",
      module,
      what,
      count: ranges.length,
      examples,
      at: origin.placeOf(ranges[0]!),
    });
  }
}
