import type { Site } from "../diagnostics/diagnostic.ts";
import type { InputFiles } from "../files/input-files.ts";
import { relativePath } from "../files/paths.ts";
import { LineIndex } from "../files/place.ts";

/** The file that was loading when an error was thrown. A syntax error has no stack frame to say so. */
const origins = new WeakMap<object, string>();

export function rememberOrigin(error: unknown, path: string): unknown {
  if (typeof error === "object" && error !== null && !origins.has(error)) origins.set(error, path);
  return error;
}

/** The line of the project's own files that an error came from. Packages are passed over: their caller says more. */
export function locateError(error: unknown, files: InputFiles, context: string): Site | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  const { stack, loc, request } = error as { stack?: unknown; loc?: { line?: unknown }; request?: unknown };
  const origin = origins.get(error);
  const siteOf = (path: string, findLine: (text: string) => number): Site => {
    const { text } = files.read(path).decoded;
    const lineStart = new LineIndex(text).offsetOf({ line: findLine(text), column: 1 });
    const [, indent = "", rest = ""] = /^([ \t]*)(.*)/.exec(text.slice(lineStart))!;
    const start = lineStart + indent.length;
    return { file: relativePath(context, path), text, start, end: start + rest.length };
  };

  const parsedLine = loc?.line;
  if (origin && error instanceof SyntaxError && typeof parsedLine === "number")
    return siteOf(origin, () => parsedLine);
  if (origin && typeof request === "string") {
    return siteOf(origin, (text) => new LineIndex(text).positionOf(Math.max(0, text.indexOf(request))).line);
  }
  // Only a file that the build has read can be the project's: the compiler's own frames are in the stack too.
  const read = new Map(files.seen.files.map((path) => [encodeURI(path), path]));
  for (const [, address = "", line] of String(stack).matchAll(/(?:[\s(@])((?:[A-Z]:)?\/\S+?):(\d+):\d+/g)) {
    const path = read.get(address);
    if (path && !path.includes("/node_modules/")) return siteOf(path, () => Number(line));
  }
  return origin ? siteOf(origin, () => 1) : undefined;
}
