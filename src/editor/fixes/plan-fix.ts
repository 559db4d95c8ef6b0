// From a diagnostic's fix, which is data, to the change that it means in this project.

import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Fix } from "../../../core/diagnostics/fix.ts";
import { directoryOf, extensionOf, resolvePath } from "../../../core/files/paths.ts";
import { isRelative } from "../../../core/model/request.ts";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { checkPath } from "../../project/paths.ts";
import { tokenise } from "../../sandbox/guard/tokens.ts";
import { type Change, textAt, type TextEdit, withEdits } from "../changes/change.ts";
import { respellOption } from "./respell-option.ts";

export interface PlannedFix {
  /** What it does, as an order: "create src/a.js". */
  readonly words: string;
  readonly change: Change;
}

export type Built = Pick<Build, "files" | "options" | "trace">;
type Slip = Extract<Fix, { meant: string }>;

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const SCRIPT = /^\.[cm]?[jt]sx?$/;

/** Null when it cannot be made here: in an installed package, say, or in text that a loader wrote. */
export function planFix(fix: Fix, diagnostic: Diagnostic, built: Built): PlannedFix | null {
  if (fix.kind === "install") return null;
  if (fix.kind === "create") return createFile(fix.request, diagnostic, built);
  const { file, start = 0, end = 0 } = diagnostic;
  const words = `change ${JSON.stringify(fix.written)} to ${JSON.stringify(fix.meant)}`;
  if (file === undefined) {
    const change = respellOption(fix, built.options, built.files, finalStateFor(built.trace).config?.file);
    return change && { words, change };
  }
  const text = textAt(built.files, file);
  const edit = text && (fix.kind === "import" ? respellImport : respellRequest)(fix, text, start, end);
  return edit ? { words, change: { files: new Map([[file, withEdits(built.files, file, [edit])]]) } } : null;
}

function respellRequest({ written, meant }: Slip, text: string, start: number, end: number): TextEdit | null {
  const literal = text.slice(start, end);
  const spelling = [written.replaceAll("\\", "\\\\"), written, encodeURI(written)].find((each) =>
    literal.includes(each),
  );
  if (spelling === undefined) return null;
  const quote = /["'`]/.exec(literal)?.[0];
  const at = start + literal.lastIndexOf(spelling);
  return {
    start: at,
    end: at + spelling.length,
    text: quote ? meant.replaceAll(quote, `\\${quote}`) : encodeURI(meant),
  };
}

/** The name that the rest of the file uses stays. */
function respellImport({ written, meant }: Slip, text: string, start: number, end: number): TextEdit | null {
  const tokens = tokenise(text);
  const index = tokens.findIndex((token) => token.start === start);
  const [before, first, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!before || !first || !next) return null;
  const name = NAME.test(meant) ? meant : JSON.stringify(meant);
  const own = { start, end: start + first.text.length };
  const isUsed = tokens.some(
    (token, at) => token !== first && token.text === first.text && tokens[at - 1]?.text !== ".",
  );
  const specifier = isUsed || name === "default" || !NAME.test(name) ? `${name} as ${first.text}` : name;

  if (before.text === "import" && written === "default") {
    const named = first.text === name ? name : specifier;
    if (next.text !== ",") return { ...own, text: `{ ${named} }` };
    const brace = tokens[index + 2];
    return brace?.text === "{" ? { start, end: brace.start + 1, text: `{ ${named},` } : null;
  }
  if (first.text.replace(/^["']|["']$/g, "") !== written) return null;
  if (next.text === "as" && next.start < end) return { ...own, text: name };
  const isAlone = tokens[index - 2]?.text === "import" && next.text === "}";
  if (name === "default" && isAlone) return { start: before.start, end: next.start + 1, text: first.text };
  return { ...own, text: specifier };
}

/** The new file exports what is asked of it, so that the build works at once. */
function createFile(
  request: string,
  { file, module }: Diagnostic,
  { files, trace }: Built,
): PlannedFix | null {
  const isUrl = file !== undefined && /\.(css|html?)$/.test(file);
  if (!(isRelative(request) || isUrl) || /(^|\/)\.*$/.test(request)) return null;
  // Under a folder, so that a path which leaves the project can be told.
  const target = resolvePath(resolvePath("/\0", directoryOf(file ?? "")), request.replace(/^\//, "/\0/"));
  if (!target.startsWith("/\0/")) return null;
  const importer = extensionOf(file ?? "");
  const added = SCRIPT.test(importer) || importer === ".css" ? importer : ".js";
  const path = target.slice(3) + (extensionOf(target) ? "" : added);
  const isText = SCRIPT.test(extensionOf(path)) || /\.(css|json|txt|md|html?)$/.test(path);
  if (!isText || /(^|\/)node_modules\//.test(path) || checkPath(path, files.keys()) !== null) return null;

  const records = finalStateFor(trace).modules.get(module ?? "")?.records ?? [];
  const tokens = tokenise(textAt(files, file ?? "") ?? "");
  const lines = new Map<string, string>();
  for (const { imported, local, whole } of records
    .map(({ raw }) => raw)
    .filter((raw) => raw.request === request)) {
    if (imported === null || whole || !NAME.test(imported)) continue;
    const use = tokens.findIndex(
      ({ text }, at) => text === local && (tokens[at + 1]?.text === "(" || tokens[at - 1]?.text === "<"),
    );
    const [isDefault, isClass] = [imported === "default", tokens[use - 1]?.text === "new"];
    const declaration = isClass
      ? `class ${isDefault ? local : imported} {}`
      : `function ${isDefault ? local : imported}() {}`;
    const value = isDefault ? "undefined;" : `const ${imported} = undefined;`;
    lines.set(imported, `export ${isDefault ? "default " : ""}${use < 0 ? value : declaration}\n`);
  }
  const text = path.endsWith(".json")
    ? "{}\n"
    : SCRIPT.test(extensionOf(path))
      ? [...lines.values()].join("")
      : "";
  return { words: `create ${path}`, change: { files: new Map([[path, text]]) } };
}
