import { useCallback, useMemo } from "react";
import { create } from "zustand";
import type { BuildState } from "../../../core/trace/state.ts";
import { derivedFrom, usePrepared } from "../../state/prepared.ts";
import type { Size } from "../../ui/use-size.ts";
import type { Attention } from "../attention.ts";
import { folderTreeOf } from "../folders/folder-tree.ts";
import { trailTo, type Nest } from "../folders/nest.ts";
import { firstModule, recordIn } from "../subject.ts";
import { scopeFor, type Scope } from "./folders.ts";
import { importGraphOf, type ImportGraph } from "./import-graph.ts";
import { neighboursOf, PAGE_SIZE, planNeighbours, type Side } from "./neighbours.ts";
import type { Plan } from "./plan.ts";
import { planFolder } from "./plan-folder.ts";

/** What the person chose for the open project. Null leaves it to the graph's size. */
interface Choices {
  readonly opened: number;
  readonly scope: Scope | null;
  readonly labels: boolean | null;
  /** The key of the folder that they have gone into. */
  readonly inside: string;
  /** How often each side's page was turned, round `centre`. */
  readonly turns: { readonly centre: string } & Readonly<Record<Side, number>>;
}

const NO_CHOICES: Choices = {
  opened: 0,
  scope: null,
  labels: null,
  inside: "",
  turns: { centre: "", importers: 0, imports: 0 },
};
const useChoices = create<Choices>(() => NO_CHOICES);

export interface PlanControls {
  readonly plan: Plan;
  readonly scope: Scope;
  /** Names the picture, so that the viewport is kept for as long as it is the same one. */
  readonly view: string;
  /** The module to keep in sight. */
  readonly focus: string | null;
  readonly trail: readonly Nest<string>[];
  readonly choose: (choices: Partial<Choices>) => void;
  readonly turnPage: (side: Side) => void;
  /** Goes into the folder that holds a module. */
  readonly goTo: (module: string) => void;
  /** The same picture for a map of another size. */
  readonly planFor: (room: Size) => Plan;
}

/** Null when only the neighbours of one module are drawn. */
function planInside(
  built: BuildState,
  chosen: Pick<Choices, "scope" | "inside" | "labels">,
  room: Size,
): Plan | null {
  const [graph, tree] = [derivedFrom(built, importGraphOf), derivedFrom(built, folderTreeOf)];
  const scope = chosen.scope ?? scopeFor(graph, tree);
  if (scope === "neighbours" && graph.ids.length > 0) return null;
  const trail = trailTo(tree.root, ({ key }) => key === chosen.inside);
  return planFolder(graph, tree, { trail, folded: scope === "folders", labels: chosen.labels, room });
}

export function usePlan(graph: ImportGraph, attention: Attention, { width, height }: Size): PlanControls {
  const { build, state, finalState, step, subjects } = attention;
  const tree = usePrepared(folderTreeOf, finalState);
  const opened = build?.opened ?? 0;
  const choices = useChoices((last) => (last.opened === opened ? last : NO_CHOICES));
  const choose = (changes: Partial<Choices>): void => useChoices.setState({ ...choices, ...changes, opened });
  const fitting = useMemo(() => scopeFor(graph, tree), [graph, tree]);
  const scope = choices.scope ?? fitting;
  const { inside, labels } = choices;
  const trail = useMemo(
    () => (scope === "neighbours" ? [] : trailTo(tree.root, ({ key }) => key === inside)),
    [tree, scope, inside],
  );

  const focus = firstModule(subjects, state.modules);
  const broken = state.diagnostics.find(
    ({ severity, module }) => severity === "error" && state.modules.has(module ?? ""),
  )?.module;
  // While a module's imports are being added, it stays in the centre and they appear beside it.
  const arriving =
    (step?.kind === "add-module" || step?.kind === "skip-module") && step.module === focus ? step : null;
  const centre = scope === "neighbours" ? (arriving?.importer ?? focus ?? broken ?? graph.ids[0] ?? "") : "";
  const imports = useMemo(() => (centre ? neighboursOf(graph, centre).imports : []), [graph, centre]);
  const record = recordIn(subjects[0] ?? null, centre);
  const target = arriving?.module ?? state.modules.get(centre)?.records[record ?? -1]?.resolution?.target;
  const turns = choices.turns.centre === centre ? choices.turns : NO_CHOICES.turns;
  const importsPage =
    Math.floor(Math.max(0, imports.indexOf(target ?? "")) / PAGE_SIZE) + (step && target ? 0 : turns.imports);

  const planOfFolder = useCallback(
    (built: BuildState) => planInside(built, { scope: choices.scope, inside, labels }, { width, height }),
    [choices.scope, inside, labels, width, height],
  );
  const folderPlan = usePrepared(planOfFolder, finalState);
  const plan = useMemo(
    () => folderPlan ?? planNeighbours(graph, centre, { importers: turns.importers, imports: importsPage }),
    [folderPlan, graph, centre, turns.importers, importsPage],
  );

  return {
    plan,
    scope,
    view: [opened, scope, centre, labels, trail.at(-1)?.key].join(),
    focus: centre || focus,
    trail,
    choose,
    turnPage: (side) => choose({ turns: { ...turns, centre, [side]: turns[side] + 1 } }),
    goTo: (module) => choose({ inside: tree.trails.get(module)?.at(-1)?.key ?? "" }),
    planFor: (size) => planFolder(graph, tree, { trail, folded: scope === "folders", labels, room: size }),
  };
}
