import { withoutColours } from "../../../core/diagnostics/extensions-problems.ts";
import type { Diagnostic, Severity } from "../../../core/diagnostics/diagnostic.ts";
import { resolvePath } from "../../../core/files/paths.ts";
import { LineIndex, type Range } from "../../../core/files/place.ts";
import type { NodeLike } from "../published/adapter.ts";
import { inOwnWords, wordAt } from "../published/own-words.ts";
import type { Stats, StatsJson, StatsProblem } from "./api.ts";
import { resourceOf, type Graph } from "./read-modules.ts";

/** A loader's stack leads only through its package and this thread. */
const STACK = /(?:\n[ │]+at .*|\n[ │]*[^\s@]*@\S+:\d+:\d+)+(?:\n *│ *$)?/gm;
/** Rspack draws a line of code, and a rule under the part that it means. */
const DRAWN = /^[ │]*(\d+) │ (\s*)(.*)\n[ │]*· ( *)([─┬▲]+)/m;

/** The errors and warnings that the bundler's command would print, those of child compilations among them. */
export function readProblems(fs: NodeLike["fs"], stats: Stats, { ids }: Graph): Diagnostic[] {
  const { errors, warnings, compiler } = stats.compilation;
  const compilations = [stats.toJson({ all: false, errors: true, warnings: true, children: true })];
  for (const { children = [] } of compilations) compilations.push(...children);
  const thrown = [...errors, ...warnings];

  const read = (severity: Severity, problem: StatsProblem): Diagnostic => {
    const { moduleIdentifier = "", file, message } = problem;
    const { name = "Error" } = thrown.find((error) => error.message === message) ?? {};
    const diagnostic = inOwnWords(fs, {
      severity,
      code: problem.code ?? (name === "Error" ? severity.toUpperCase() : name),
      message: withoutColours(message).replace(STACK, "").trim(),
      path: resourceOf(moduleIdentifier) ?? (file && resolvePath(compiler.context, file)),
      find: (text) => placeDrawn(text, withoutColours(message)) ?? placeIn(text, problem),
    });
    return ids.has(moduleIdentifier) ? { ...diagnostic, module: ids.get(moduleIdentifier) } : diagnostic;
  };
  const listed = (key: keyof StatsJson & `${Severity}s`): StatsProblem[] =>
    compilations.flatMap((json) => json[key] ?? []);
  const all = [
    ...listed("errors").map((problem) => read("error", problem)),
    ...listed("warnings").map((problem) => read("warning", problem)),
  ];
  return [...new Map(all.map((one) => [`${one.file} ${one.start} ${one.message}`, one])).values()];
}

/** It may be drawn from what a loader gave, so the author's text must have that very line, there or only once. */
function placeDrawn(text: string, message: string): Range | undefined {
  const [, line, indent = "", code = "", gap = "", rule = ""] = DRAWN.exec(message) ?? [];
  if (code.trim() === "") return undefined;
  const lines = text.split("\n").map((one) => one.trim());
  const same = lines.flatMap((one, index) => (one === code.trim() ? index + 1 : []));
  const found = same.includes(Number(line)) ? Number(line) : same.length === 1 ? same[0] : undefined;
  if (found === undefined) return undefined;
  const lineStart = new LineIndex(text).offsetOf({ line: found, column: 1 });
  const start = text.indexOf(code.trim(), lineStart) + Math.max(0, gap.length - indent.length);
  return { start, end: start + rule.length };
}

function placeIn(
  text: string,
  { message, loc = "", moduleIdentifier = "", file }: StatsProblem,
): Range | undefined {
  const [, request] =
    /Can't resolve '([^'\n]+)'/.exec(message) ?? /(?:found|module) in '([^'\n]+)'/.exec(message) ?? [];
  const [line, column, ...end] = (/^\d+:\d+(?:-[\d:]+)?/.exec(loc)?.[0].split(/[:-]/) ?? []).map(Number);
  // `loc` is in what the loaders gave. Only a loader's own complaint is about the text that the author wrote.
  const isAboutText = file !== undefined || !moduleIdentifier.includes("!");
  if (isAboutText && line !== undefined && column !== undefined) {
    const offsetOf = (onLine: number, at: number): number =>
      new LineIndex(text).offsetOf({ line: onLine, column: at + 1 });
    if (end.length === 0) return wordAt(text, line, column);
    return { start: offsetOf(line, column), end: offsetOf(end.at(-2) ?? line, end.at(-1)!) };
  }
  const start = request === undefined ? -1 : text.indexOf(request);
  if (start >= 0) return { start, end: start + request!.length };
  // Babel ends its sentence with the place. PostCSS begins with it, and counts columns from 1.
  const path = resourceOf(moduleIdentifier) ?? "";
  const told = /\((\d+):(\d+)\)( \/)?/.exec(message);
  if (!told || !(isAboutText || message.includes(`${path}:`) || message.includes(`) ${path} `)))
    return undefined;
  return wordAt(text, Number(told[1]), Number(told[2]) - (told[3] ? 1 : 0));
}
