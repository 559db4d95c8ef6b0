import type { Place, Range } from "../../files/place.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import type { Module, ScriptModule } from "../../model/module.ts";
import type { StepReport } from "../../model/steps.ts";
import type { Decisions } from "../sealing.ts";
import { writesPublicPath } from "../styles/sites.ts";

/** What a step may have to say anew of a module that is the same on the outside. */
interface Edit {
  readonly size: number;
  /** Where each of its imports and exports is now, by where it was. */
  readonly places: ReadonlyMap<string, Place | undefined>;
}

/** By module id. Undefined if the graph differs in more than what lies inside some scripts. */
export function findEdits(
  { graph: before, weighed }: Decisions,
  graph: ModuleGraph,
): Map<string, Edit> | undefined {
  const entriesOf = ({ entries }: ModuleGraph): string => JSON.stringify([...entries]);
  if (before.modules.size !== graph.modules.size || entriesOf(before) !== entriesOf(graph)) return undefined;

  const edits = new Map<string, Edit>();
  const olds = before.modules.values();
  for (const module of graph.modules.values()) {
    const old = olds.next().value!;
    if (old === module) continue;
    if (!isSoundScript(old) || !isSoundScript(module) || old.target !== module.target) return undefined;
    if (outsideOf(old, before) !== outsideOf(module, graph)) return undefined;
    const places = pairPlaces(old, module);
    // Whether a chunk is worth splitting off depends on sizes.
    if (!places || (weighed.has(old) && old.size !== module.size)) return undefined;
    edits.set(module.id, { size: module.size, places });
  }
  return edits;
}

function isSoundScript(module: Module): module is ScriptModule {
  return "script" in module && module.diagnostics.every(({ severity }) => severity !== "error");
}

/** All that the links, the chunks and the code of other modules can depend on. */
function outsideOf(module: ScriptModule, graph: ModuleGraph): string {
  const { format, exports, stars, awaits, records } = module.script;
  const requests = graph
    .recordsOf(module)
    .map(({ range, requestRange: _place, statementRange, ...record }, index) => {
      const previous = records[index - 1];
      return [record, previous?.statementRange === statementRange, previous?.range.start === range.start];
    });
  const names = [...exports].map(([name, each]) => [name, "local" in each ? each.local : each.record]);
  return JSON.stringify([
    format,
    requests,
    names,
    stars,
    [...(module.types ?? [])],
    awaits,
    writesPublicPath(module),
  ]);
}

/** Undefined if a loader's map has lost or found one, or gave two of them one place and now parts them. */
function pairPlaces(old: ScriptModule, module: ScriptModule): Edit["places"] | undefined {
  const [before, now] = [old, module].map(({ origin, script: { records, exports } }) =>
    [...records, ...exports.values()].flatMap((each) =>
      "range" in each ? [origin.placeOf(each.range)] : [],
    ),
  );
  const places = new Map(before!.map((place, index) => [keyOf(place), now![index]]));
  const isPaired = (place: Place | undefined, index: number): boolean =>
    !place === !now![index] && keyOf(places.get(keyOf(place))) === keyOf(now![index]);
  return before!.every(isPaired) ? places : undefined;
}

function keyOf(place: Range | null | undefined): string {
  return `${place?.start} ${place?.end}`;
}

/** A step of the last build's links or chunks, as this build would have taken it. */
export function moveStep(step: StepReport, edits: ReadonlyMap<string, Edit>): StepReport {
  if (step.kind !== "link" && step.kind !== "link-chunks" && step.kind !== "place-module") return step;
  const own = edits.get(step.module!);
  if (step.kind === "place-module") return own ? { ...step, size: own.size } : step;

  const moved = own ? { ...step, at: own.places.get(keyOf(step.at)) } : step;
  if (moved.kind !== "link" || !moved.declaration) return moved;
  const declaration = edits.get(moved.path.at(-1)!)?.places.get(keyOf(moved.declaration));
  return declaration ? { ...moved, declaration } : moved;
}
