import { diagnose, type Diagnostic, type Severity } from "../../../core/diagnostics/diagnostic.ts";
import { LineIndex, type Range } from "../../../core/files/place.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { NodeLike } from "./adapter.ts";
import { moduleIdOf, projectFileAt } from "./module-names.ts";

/** An error or a warning, as a bundler gave it. */
export interface Complaint {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly frame?: string;
  /** Absolute. */
  readonly path?: string;
  /** Finds its place in that file's text. */
  readonly find?: (text: string) => Range | undefined;
}

/** The words stay the bundler's. Where they are about a file of the project's, they get a marker there. */
export function inOwnWords(fs: NodeLike["fs"], complaint: Complaint): Diagnostic {
  const { severity, code, message, frame, path, find } = complaint;
  const words = { severity, code, message, ...(frame && { frame }) };
  const file = path === undefined ? null : projectFileAt(fs, path);
  if (file === null) return words;
  const text = String(fs.readFileSync(`${CONTEXT}/${file}`, "utf8")).replace(/^\uFEFF/, "");
  const range = find?.(text);
  const module = moduleIdOf(path!);
  if (!range || range.start > text.length) return { ...words, file, module };
  return { ...diagnose(severity, { code, message }, { file, text, module, ...range }), ...words };
}

/** The word at a line that counts from 1 and a column that counts from 0. */
export function wordAt(text: string, line: number, column: number): Range {
  const start = new LineIndex(text).offsetOf({ line, column: column + 1 });
  return { start, end: start + /^(?:[\w$]+|"[^"\n]*"|'[^'\n]*'|.?)/.exec(text.slice(start))![0].length };
}

/** What a config file or a plugin threw, at the innermost line of the project's own that it passed through. */
export function thrownAt(error: unknown, otherwise?: string): Pick<Complaint, "message" | "path" | "find"> {
  const {
    message = String(error),
    stack,
    loc,
  } = Object(error) as Error & { loc?: { line: number; column: number } };
  const frames = [...String(stack).matchAll(/(\/app\/\S+?):(\d+):\d+/g)];
  const [, address, line] = frames.find(([, path]) => !path!.includes("/node_modules/")) ?? [];
  if (address === undefined)
    return { message, path: otherwise, find: loc && ((text) => wordAt(text, loc.line, loc.column)) };
  const find = (text: string): Range => {
    const lineStart = new LineIndex(text).offsetOf({ line: Number(line), column: 1 });
    const [whole, indent] = /^([ \t]*).*/.exec(text.slice(lineStart))!;
    return { start: lineStart + indent!.length, end: lineStart + whole.length };
  };
  return { message, path: decodeURI(address), find };
}
