import { useMemo } from "react";
import { create } from "zustand";
import type { Attention } from "../attention.ts";
import { firstModule, recordIn } from "../subject.ts";
import { foldersOf, foldersToOpen, foldModules, scopeFor, type Scope } from "./folders.ts";
import type { ImportGraph } from "./import-graph.ts";
import { neighboursOf, PAGE_SIZE, planNeighbours, type Side } from "./neighbours.ts";
import { planAll, planGroups, type Plan } from "./plan.ts";

/** What the person chose for the open project. Null leaves it to the graph's size. */
interface Choices {
  readonly opened: number;
  readonly scope: Scope | null;
  readonly labels: boolean | null;
  readonly folders: ReadonlySet<string> | null;
  /** How often each side's page was turned, round `centre`. */
  readonly turns: { readonly centre: string } & Readonly<Record<Side, number>>;
}

const NO_CHOICES: Choices = {
  opened: 0,
  scope: null,
  labels: null,
  folders: null,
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
  readonly openFolders: ReadonlySet<string>;
  readonly choose: (choices: Partial<Choices>) => void;
  readonly turnPage: (side: Side) => void;
  /** Opens the folders that hide a module. */
  readonly unfold: (module: string) => void;
}

export function usePlan(graph: ImportGraph, { build, state, step, subjects }: Attention): PlanControls {
  const opened = build?.opened ?? 0;
  const choices = useChoices((last) => (last.opened === opened ? last : NO_CHOICES));
  const choose = (changes: Partial<Choices>): void => useChoices.setState({ ...choices, ...changes, opened });
  const fitting = useMemo(() => scopeFor(graph), [graph]);
  const scope = choices.scope ?? fitting;
  const openFolders = useMemo(
    () => choices.folders ?? (scope === "folders" ? foldersToOpen(graph) : new Set<string>()),
    [graph, scope, choices.folders],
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

  const plan = useMemo(() => {
    if (centre) return planNeighbours(graph, centre, { importers: turns.importers, imports: importsPage });
    if (scope === "folders") return planGroups(graph, foldModules(graph, openFolders), choices.labels);
    return planAll(graph, choices.labels);
  }, [graph, scope, centre, turns.importers, importsPage, openFolders, choices.labels]);

  return {
    plan,
    scope,
    view: [opened, scope, centre, choices.labels, scope === "folders" && choices.folders?.size].join(),
    focus: centre || focus,
    openFolders,
    choose,
    turnPage: (side) => choose({ turns: { ...turns, centre, [side]: turns[side] + 1 } }),
    unfold: (module) => choose({ folders: new Set([...openFolders, ...foldersOf(module)]) }),
  };
}
