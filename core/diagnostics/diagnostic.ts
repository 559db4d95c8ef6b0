import type { Place } from "../files/place.ts";
import { codeFrame, lineIndexOf } from "./code-frame.ts";
import type { Fix } from "./fix.ts";

/** What went wrong, before it is tied to a place. The catalogue's functions make these. */
export interface Problem {
  /** A stable name such as "MODULE_NOT_FOUND". */
  readonly code: string;
  readonly message: string;
  /** What to try, such as `Did you mean "./greet.js"?` */
  readonly help?: string;
  /** The likeliest first. */
  readonly fixes?: readonly Fix[];
}

export type Severity = "error" | "warning";

/** Plain data. A diagnostic that belongs to no file, such as a wrong option, has no place. */
export interface Diagnostic extends Problem, Partial<Place> {
  readonly severity: Severity;
  readonly line?: number;
  readonly column?: number;
  readonly frame?: string;
  /** The id of the module that it marks in the graph. */
  readonly module?: string;
}

/** A place, with the text of its file. */
export interface Site extends Place {
  readonly text: string;
  readonly module?: string;
}

export function diagnose(severity: Severity, problem: Problem, site?: Site): Diagnostic {
  // The help is part of the message too, for callers that print nothing else.
  const message = problem.help ? `${problem.message} ${problem.help}` : problem.message;
  if (!site) return { severity, ...problem, message };
  const { text, ...place } = site;
  const position = lineIndexOf(text).positionOf(site.start);
  const frame = codeFrame(text, position, site.end - site.start);
  return { severity, ...problem, message, ...place, ...position, frame };
}

/** A diagnostic as a terminal or a report shows it. */
export function formatDiagnostic({ severity, code, message, file, line, column, frame }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place && `${place} - `}${severity} ${code}: ${message}${frame ? `\n\n${frame}` : ""}`;
}
