// What is true of each module and import at one moment, as the states that the graph's styles draw.

import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import type { Freshness, ModuleFormat } from "../../../core/model/steps.ts";
import { formatSize } from "../../project/limits.ts";
import type { Selection } from "../../project/view.ts";
import type { HotReport } from "../../bundlers/run/hot-report.ts";
import type { Attention } from "../attention.ts";
import type { LegendEntry } from "../graph/Legend.tsx";
import { statesOf } from "../graph/scene.ts";
import { moduleIn } from "../subject.ts";
import { edgesOnCycles } from "./cycles.ts";
import { importExists, importKey, type Import, type ImportGraph } from "./import-graph.ts";

export const LEGEND: readonly LegendEntry[] = [
  { of: "node", state: "entry", label: "entry" },
  { of: "node", state: "current", label: "this step" },
  { of: "node", state: "queued", label: "queued" },
  { of: "node", state: "building", label: "being built" },
  { of: "node", state: "rebuilt", label: "rebuilt" },
  { of: "node", state: "reused", label: "reused" },
  { of: "node", state: "dropped", label: "dropped" },
  { of: "node", state: "running", label: "running" },
  { of: "node", state: "waiting", label: "awaiting" },
  { of: "node", state: "finished", label: "has run" },
  { of: "node", state: "changed", label: "changed" },
  { of: "edge", state: "bubbled", label: "update bubbles up" },
  { of: "node", state: "accepts", label: "accepts it" },
  { of: "node", state: "blocked", label: "stops it" },
  { of: "node", state: "error", label: "error" },
  { of: "node", state: "warning", label: "warning" },
  { of: "node", state: "missing", label: "not found" },
  { of: "node", state: "stale", label: "earlier build" },
  { of: "edge", state: "import", label: "import" },
  { of: "edge", state: "dynamic", label: "import()" },
  { of: "edge", state: "require", label: "require()" },
  { of: "edge", state: "url", label: "url" },
  { of: "edge", state: "cycle", label: "cycle" },
];

/** The word written under a module's name, for the first of these states that it is in. */
const STATUS_WORDS = Object.entries({
  missing: "not found",
  error: "error",
  queued: "queued",
  building: "building",
  running: "running",
  waiting: "awaiting",
  finished: "has run",
  accepts: "accepts",
  blocked: "reloads",
  changed: "changed",
  bubbled: "runs again",
  dropped: "dropped",
  warning: "warning",
  stale: "earlier",
  rebuilt: "rebuilt",
  reused: "reused",
  entry: "entry",
});

const FORMAT_WORDS: Readonly<Record<ModuleFormat | "html", string>> = {
  esm: "ES module",
  commonjs: "CommonJS",
  json: "JSON",
  css: "CSS",
  html: "page",
  asset: "asset",
  external: "external",
};

const REBUILD_REASONS: Readonly<Record<Freshness, string>> = {
  new: "it is new to the graph",
  reused: "nothing that it is made from has changed",
  "file-changed": "its file changed",
  "dependency-changed": "a file that its loaders read changed",
  "settings-changed": "the settings changed",
  uncacheable: "its result may not be kept",
};

export function statusOf(states: readonly string[]): string | undefined {
  return STATUS_WORDS.find(([state]) => states.includes(state))?.[1];
}

/** Another bundler does not report a module's format, so what it does report stands in. */
export function formatOf(module: ModuleState | undefined, { assets }: BuildState): string {
  if (!module?.facts) return module?.parsed ? FORMAT_WORDS[module.parsed.format] : "";
  const { external, size } = module.facts;
  if (external) return FORMAT_WORDS.external;
  if (module.chunks.length === 0 && assets.size > 0) return "no chunk";
  return size === undefined ? "" : formatSize(size);
}

/** More than the status has room for: what is wrong, or why it was rebuilt. */
export function remarkOn(module: ModuleState | undefined, states: readonly string[]): string | undefined {
  const incremental = module?.freshness && (states.includes("rebuilt") || states.includes("reused"));
  return module?.diagnostics[0]?.message ?? (incremental ? REBUILD_REASONS[module.freshness!] : undefined);
}

export interface Marks {
  readonly ofModule: (id: string) => string[];
  readonly ofImport: (edge: Import) => string[];
}

export type MarkedMoment = Pick<
  Attention,
  "state" | "finalState" | "run" | "step" | "touched" | "selection" | "stale"
>;

export function marksAt(graph: ImportGraph, moment: MarkedMoment, hot: HotReport | null): Marks {
  const { state, finalState, run, step, touched, selection, stale } = moment;
  const cyclic = new Set(edgesOnCycles(graph.cyclic.filter((edge) => importExists(edge, state))));
  const onCycle = new Set([...cyclic].map(({ from }) => from));
  // In a first build everything is new, which is not worth saying.
  const incremental = [...finalState.modules.values()].some(
    ({ freshness }) => freshness && freshness !== "new",
  );
  const running = step?.phase === "run";
  const currentImport = importIn(touched, state);
  const selectedImport = importIn(selection, state);
  const currentModule = running ? step.module : moduleIn(touched);
  const bubbled = new Set(hot?.bubbled.map(({ module, importer }) => `${importer}\n${module}`));
  const runsAgain = new Set(hot?.bubbled.map(({ module }) => module));
  const stackDepths = new Map(running ? run.stack.map((id, depth) => [id, depth]) : []);
  const shownNow = new Set<unknown>(step?.kind === "hook" ? step.shows : []);
  const isDropped = (id: string): boolean => state.modules.get(id)?.verdict?.kind === "drop";

  function ofModule(id: string): string[] {
    const module = state.modules.get(id);
    if (!module)
      return statesOf({
        missing: true,
        current: currentImport && graph.missing.get(id)?.by?.key === currentImport,
      });
    const status = running ? run.cache.get(id) : undefined;
    const fresh = incremental && !running && module.freshness;
    return statesOf({
      entry: graph.entries.has(id),
      cycle: onCycle.has(id),
      queued: module.status === "queued",
      building: module.status === "building" && step !== null,
      rebuilt: fresh && fresh !== "reused",
      reused: fresh === "reused",
      dropped: isDropped(id),
      running: status === "running",
      waiting: status === "waiting",
      finished: status === "finished",
      changed: hot?.changed.includes(id),
      bubbled: runsAgain.has(id),
      accepts: hot?.acceptedBy.includes(id),
      blocked: hot?.blockedAt === id,
      warning: module.diagnostics.some(({ severity }) => severity === "warning"),
      error: status === "threw" || module.diagnostics.some(({ severity }) => severity === "error"),
      stale: stale?.has(id),
      current: id === currentModule,
      selected:
        (selection?.kind !== "record" && id === moduleIn(selection)) ||
        (selection?.kind === "chunk" && module.chunks.includes(selection.chunk)),
    });
  }

  function ofImport(edge: Import): string[] {
    const { key, kind, from, to } = edge;
    const drawn = kind === "worker" ? "url" : kind;
    const states = [drawn === "dynamic" || drawn === "require" || drawn === "url" ? drawn : "import"];
    if (cyclic.has(edge)) states.push("cycle");
    if (edge.order === null) states.push("missing");
    if (isDropped(from) || isDropped(to)) states.push("dropped");
    if (stale?.has(from) || (stale?.has(to) && edge.record < 0)) states.push("stale");
    if (stackDepths.get(from) === (stackDepths.get(to) ?? 0) - 1) states.push("running");
    if (bubbled.size > 0 && kind !== "hot" && bubbled.has(`${from}\n${to}`)) states.push("bubbled");
    if (
      key === currentImport ||
      shownNow.has(state.edges[edge.order ?? -1]) ||
      (step?.kind === "skip-module" && step.importer === from && step.module === to)
    )
      states.push("current");
    if (key === selectedImport) states.push("selected");
    return states;
  }
  return { ofModule, ofImport };
}

function importIn(subject: Selection | null, state: BuildState): string | null {
  if (subject?.kind !== "record") return null;
  const raw = state.modules.get(subject.module)?.records[subject.index]?.raw;
  return raw ? importKey(subject.module, raw.kind, raw.request) : null;
}
