import { withoutColours } from "../../../core/diagnostics/extensions-problems.ts";
import type { Severity } from "../../../core/diagnostics/diagnostic.ts";
import { resolvePath } from "../../../core/files/paths.ts";
import type { Range } from "../../../core/files/place.ts";
import { type Complaint, thrownAt, wordAt } from "../published/own-words.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { Log } from "./api.ts";

/** Rolldown's message ends with a drawing of the code. */
const DRAWING = /\n(?= *╭─)/;

/** What a build threw. */
export function readErrors(error: unknown): Complaint[] {
  const { errors } = Object(error) as Log;
  return (errors?.length ? errors : [error]).map((one) => readLog("error", one));
}

export function readLog(severity: Severity, given: unknown): Complaint {
  const log = Object(given) as Log;
  const { loc, plugin } = log;
  const thrown = thrownAt(given);
  const [words = "", ...drawings] = withoutColours(thrown.message).trimEnd().split(DRAWING);
  const code = String(log.code ?? (plugin ? "PLUGIN_ERROR" : severity.toUpperCase()));
  const said = words.replace(`[${code}] `, "");
  const message = plugin && !said.includes(plugin) ? `[plugin ${plugin}] ${said}` : said;
  const complaint = {
    severity,
    code,
    message,
    frame: drawings.join("\n") || (log.frame && withoutColours(log.frame)),
  };

  const name = loc?.file ?? log.id ?? log.importer;
  // A plugin's own bug is where it threw, and not in the module that it was given.
  if (typeof name !== "string" || (!loc && thrown.path && log.code === "PLUGIN_ERROR"))
    return { ...thrown, ...complaint };
  const find = (text: string): Range | undefined =>
    loc
      ? wordAt(text, loc.line, loc.column)
      : code === "UNRESOLVED_IMPORT"
        ? findRequest(text, log.exporter ?? log.source)
        : undefined;
  return { ...complaint, path: name.startsWith("\0") ? undefined : resolvePath(CONTEXT, name), find };
}

/** Rollup names the request that it could not resolve, but not its place. */
function findRequest(text: string, request: string | undefined): Range | undefined {
  const start = [...`"'\``].map((quote) => text.indexOf(quote + request + quote)).find((index) => index >= 0);
  return start === undefined || request === undefined
    ? undefined
    : { start, end: start + request.length + 2 };
}
