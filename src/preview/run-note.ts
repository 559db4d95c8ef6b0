import type { Build } from "../project/build.ts";
import { finalStateFor } from "../project/final-state.ts";
import type { RunState } from "../state/run.ts";
import type { Moment } from "../state/timeline/timeline.ts";

export interface RunFacts extends Pick<RunState, "status" | "hung" | "hot" | "ending"> {
  readonly held: boolean;
  readonly buildFailed: boolean;
  /** Whether there is a newer good build than the one that ran. */
  readonly behind: boolean;
  /** Externals that the program may have failed for. */
  readonly externals: readonly string[];
}

export interface RunNote {
  readonly tone: "plain" | "success" | "warning";
  readonly text: string;
}

/** The one thing most worth saying about the run, if anything is. */
export function runNote(facts: RunFacts): RunNote | null {
  const { held, buildFailed, behind, status, hung, hot, ending, externals } = facts;
  const warning = (text: string): RunNote => ({ tone: "warning", text });
  if (held) return warning("This project hung last time. It waits until you press Run.");
  if (buildFailed)
    return warning(
      status === "running"
        ? "The build has errors. This is the last one that worked."
        : "The build has errors, so there is nothing to run.",
    );
  if (ending === "stuck") return warning("The program never paused, so it was stopped.");
  if (ending === "left") return warning("The program tried to leave its page, so it was stopped.");
  if (ending === "failed") return warning("The run could not be prepared. Press Run to try again.");
  if (status === "stopped") return { tone: "plain", text: "Stopped." };
  if (hung) return warning("The program is not answering. Stop ends it.");
  if (behind) return { tone: "plain", text: "There is a newer build. Press Run to start it." };
  if (externals.length > 0)
    return warning(
      `The build leaves ${list(externals)} to its host, and the Preview supplies no externals. Bundle what is missing, or define it in index.html.`,
    );
  if (!hot) return null;
  if (hot.reloaded !== null) return { tone: "plain", text: `Reloaded. ${hot.reloaded}` };
  const updated = [...hot.changed, ...(hot.styles ?? [])];
  if (updated.length === 0) return { tone: "plain", text: "No module changed, so the program runs on." };
  const accepted = hot.acceptedBy.length > 0 ? `, accepted by ${list(hot.acceptedBy)}` : "";
  return { tone: "success", text: `Hot update of ${list(updated)}${accepted}.` };
}

export type PlaceInRun = "before" | "during" | "end";

export function placeInRun({ stepping, step }: Moment): PlaceInRun {
  return !stepping ? "end" : step?.phase === "run" ? "during" : "before";
}

/** A script that reads an external from a global fails in the browser's words, which say nothing of externals. */
export function externalsMissed({ trace }: Build, lines: RunState["lines"]): string[] {
  if (!lines.some(({ level, text }) => level === "error" && text.startsWith("Uncaught"))) return [];
  return [...finalStateFor(trace).modules.values()]
    .filter(({ facts, parsed }) => facts?.external || parsed?.format === "external")
    .map(({ id }) => id.replace(/^external /, ""));
}

function list(modules: readonly string[]): string {
  return modules.slice(0, 3).join(", ") + (modules.length > 3 ? ` and ${modules.length - 3} more` : "");
}
