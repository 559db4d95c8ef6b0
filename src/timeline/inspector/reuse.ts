import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import type { Freshness } from "../../../core/model/steps.ts";
import { count, rowName } from "../../state/timeline/phrases.ts";
import type { StateRow } from "./rows.ts";

const NOTES: Readonly<Record<Freshness, string>> = {
  new: "built: new",
  "file-changed": "rebuilt: its file changed",
  "dependency-changed": "rebuilt: a loader or its input changed",
  "settings-changed": "rebuilt: options changed",
  uncacheable: "rebuilt: not cacheable",
  reused: "reused: unchanged",
};

/** Which modules this build worked on and which it took from the last one, the most work first. */
export function reuseOf({ modules }: BuildState): { summary: string; rows: StateRow[] } {
  const all = [...modules.values()].sort((a, b) => workOn(b) - workOn(a));
  const reused = all.filter(({ freshness }) => freshness === "reused").length;
  return {
    summary: `${count(all.length - reused, "module")} built, ${reused.toLocaleString("en")} reused.`,
    rows: all.map((module) => ({
      text: rowName(module.id),
      note: workOn(module) === 1 ? "reused, but generated again" : NOTES[module.freshness ?? "new"],
      tone: workOn(module) === 0 ? "later" : undefined,
      selection: { kind: "module", module: module.id },
    })),
  };
}

/** 2 if it was parsed, 1 if only its code was generated again, else 0. */
function workOn({ freshness, generated }: ModuleState): number {
  if (freshness !== "reused") return 2;
  return generated && !generated.reused ? 1 : 0;
}
