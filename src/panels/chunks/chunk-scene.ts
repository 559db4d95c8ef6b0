import type { BuildState, ChunkState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import { formatSize } from "../../project/limits.ts";
import type { RunMoment } from "../../state/timeline/run-steps.ts";
import { count, shortName } from "../../state/timeline/phrases.ts";
import type { Attention } from "../attention.ts";
import type { Box } from "../graph/geometry.ts";
import { canUntangle } from "../graph/layout.ts";
import type { LegendEntry } from "../graph/Legend.tsx";
import { statesOf, type Scene, type SceneEdge, type SceneNode } from "../graph/scene.ts";
import { firstModule, isAbout, marksOf, moduleIn, packagePath } from "../subject.ts";
import { CARD, filesByChunk, linkKey, MOST_FILES, type ChunkPlan } from "./chunk-plan.ts";
import { sizeOfAsset } from "./sizes.ts";

export const CHUNK_LEGEND: readonly LegendEntry[] = [
  { of: "node", state: "current", label: "this step" },
  { of: "node", state: "unloaded", label: "not loaded" },
  { of: "node", state: "loading", label: "loading" },
  { of: "node", state: "loaded", label: "loaded" },
  { of: "node", state: "error", label: "failed to load" },
  { of: "edge", state: "dynamic", label: "loads on demand" },
  { of: "edge", state: "needs", label: "loads with it" },
];

const LOAD_WORDS = { loaded: "loaded", loading: "loading", error: "failed", unloaded: "not loaded" } as const;

type Row = Omit<SceneNode, "form" | "box">;
export type ChunkMoment = Pick<Attention, "state" | "run" | "step" | "touched" | "selection" | "subjects">;

function cardKey(chunk: string): string {
  return `chunk ${chunk}`;
}

export function chunkScene(plan: ChunkPlan, moment: ChunkMoment): Scene {
  const { state, run, step } = moment;
  const files = filesByChunk(state);
  const loads = loadStates(state, run);
  const departed = departedRows(state);
  const cards: SceneNode[] = [];
  const rows: SceneNode[] = [];
  plan.chunks.forEach(({ key, room }, index) => {
    const chunk = state.chunks.get(key);
    if (!chunk) return;
    const box = plan.layout.nodes[index]!;
    cards.push(cardOf(chunk, box, loads.get(key), moment));
    const inset = { x: box.x + CARD.padding, width: box.width - 2 * CARD.padding, height: CARD.row - 2 };
    const place = (first: number) => (row: Row, at: number) =>
      rows.push({
        ...row,
        form: "row",
        box: { ...inset, y: box.y + CARD.heading + (first + at) * CARD.row },
      });
    [...moduleRows(chunk, room, moment), ...(departed.get(key) ?? [])].slice(0, room).forEach(place(0));
    productRows(chunk, files.get(key) ?? [], moment).forEach(place(room));
  });
  // A row glides to its new chunk only if its element stays where it is among the others.
  rows.sort((a, b) => (a.key < b.key ? -1 : 1));

  const present = new Set(state.chunkLinks.map(linkKey));
  const edges = plan.links.flatMap(
    ({ key, label, step: { chunk, target, how, module } }, index): SceneEdge[] => {
      if (!present.has(key)) return [];
      const root = state.chunks.get(target)?.root;
      const record =
        state.modules
          .get(module ?? "")
          ?.records.findIndex(
            ({ raw, resolution }) =>
              (raw.kind === "dynamic" || raw.kind === "worker") && resolution?.target === root,
          ) ?? -1;
      const selection: Selection =
        record < 0 ? { kind: "chunk", chunk: target } : { kind: "record", module: module!, index: record };
      const states = statesOf({
        dynamic: how === "lazy",
        needs: how === "needs",
        loaded: how === "lazy" && loads.get(target) === "loaded",
        current: step?.kind === "link-chunks" && linkKey(step) === key,
        selected: record >= 0 && isAbout(moment.selection, selection),
      });
      const description = how === "lazy" ? `${chunk} loads ${target} on demand` : `${chunk} needs ${target}`;
      return [
        {
          key,
          from: cardKey(chunk),
          to: cardKey(target),
          label,
          route: plan.layout.routes[index]!,
          states,
          description,
          selection,
        },
      ];
    },
  );
  return {
    width: plan.layout.width,
    height: plan.layout.height,
    nodes: [...cards, ...rows],
    edges,
    dense: !canUntangle(plan.chunks.length, plan.links.length),
  };
}

/** Empty until the program starts. An entry's own chunks are loaded by the page. */
function loadStates(state: BuildState, run: RunMoment): Map<string, keyof typeof LOAD_WORDS> {
  if (run.cache.size === 0) return new Map();
  const initial = new Set(
    [...state.chunks.values()].filter(({ kind }) => kind === "entry").map(({ key }) => key),
  );
  for (const { chunk, target, how } of state.chunkLinks)
    if (how === "needs" && initial.has(chunk)) initial.add(target);
  const stateOf = (key: string): keyof typeof LOAD_WORDS => {
    if (initial.has(key) || run.loadedChunks.has(key)) return "loaded";
    return run.loadingChunks.has(key) ? "loading" : run.failedChunks.has(key) ? "error" : "unloaded";
  };
  // A worker is loaded by the browser, which does not tell.
  const known = [...state.chunks.values()].filter(({ kind }) => kind !== "worker");
  return new Map(known.map(({ key }) => [key, stateOf(key)]));
}

function cardOf(
  { key, kind, modules }: ChunkState,
  box: Box,
  load: keyof typeof LOAD_WORDS | undefined,
  moment: ChunkMoment,
): SceneNode {
  const selection: Selection = { kind: "chunk", chunk: key };
  const facts = [kind, count(modules.size, "module"), load && LOAD_WORDS[load]].filter(Boolean);
  const states = [...(load ? [load] : []), ...marksOf(selection, moment)];
  const description = `Chunk ${key}: ${facts.join(", ")}`;
  return {
    key: cardKey(key),
    form: "card",
    box,
    title: key,
    detail: facts.slice(0, 2).join(" · "),
    description,
    states,
    selection,
  };
}

/** When they do not all fit, the last row counts the rest, and the module that matters now is among those shown. */
function moduleRows(
  { key, modules }: ChunkState,
  room: number,
  { state, step, touched, selection, subjects }: ChunkMoment,
): Row[] {
  const ids = [...modules];
  const shown = ids.length <= room ? ids : ids.slice(0, room - 1);
  const wanted = firstModule(subjects, modules);
  if (wanted !== null && !shown.includes(wanted)) shown[shown.length - 1] = wanted;
  const elsewhere = step?.kind === "place-module" && step.chunk !== key;

  const rows = shown.map((id): Row => {
    const { size, chunks } = state.modules.get(id)!;
    return {
      key: chunks[0] === key ? `module ${id}` : `module ${id} in ${key}`,
      title: packagePath(id),
      detail: formatSize(size),
      description: `${shortName(id)}, ${formatSize(size)}, in ${key}`,
      states: statesOf({
        current: moduleIn(touched) === id && !elsewhere,
        selected: moduleIn(selection) === id,
      }),
      selection: { kind: "module", module: id },
    };
  });
  if (shown.length === ids.length) return rows;
  const size = formatSize(
    ids.reduce((sum, id) => (shown.includes(id) ? sum : sum + state.modules.get(id)!.size), 0),
  );
  const title = `${ids.length - shown.length} more`;
  return [
    ...rows,
    {
      key: `more in ${key}`,
      title,
      detail: size,
      description: `${title} in ${key}, ${size}`,
      states: ["more"],
      selection: { kind: "chunk", chunk: key },
    },
  ];
}

/** By chunk, a row for each module that was there and is no longer. */
function departedRows(state: BuildState): Map<string, Row[]> {
  const rows = new Map(Array.from(state.chunks.keys(), (key): [string, Row[]] => [key, []]));
  for (const { id, placements } of state.modules.values()) {
    for (const step of placements) {
      if (step.kind === "place-module") continue;
      const moved = step.kind === "move-module";
      const description = `${shortName(id)} ${moved ? `moved to ${step.chunk}` : "is loaded already, so it is left out"}`;
      const row = {
        title: packagePath(id),
        detail: moved ? "moved out" : "left out",
        description,
        states: ["dropped"],
      };
      for (const key of moved ? step.from : [step.chunk]) {
        if (!state.chunks.get(key)?.modules.has(id))
          rows.get(key)?.push({
            ...row,
            key: `${step.kind} ${id} from ${key}`,
            selection: { kind: "module", module: id },
          });
      }
    }
  }
  return rows;
}

/** What the chunk gets after its modules: runtime helpers, and the files that it becomes. */
function productRows({ key, helpers }: ChunkState, files: readonly string[], moment: ChunkMoment): Row[] {
  const { state, step, selection: selected } = moment;
  const rows = files.slice(0, MOST_FILES).map((filename): Row => {
    const selection: Selection = { kind: "asset", filename };
    const detail = formatSize(sizeOfAsset(state.assets.get(filename)!.asset));
    const states = ["file", ...marksOf(selection, moment)];
    return {
      key: `file ${filename}`,
      title: filename,
      detail,
      description: `Emitted as ${filename}, ${detail}`,
      states,
      selection,
    };
  });
  if (!helpers[0]) return rows;
  const detail = count(helpers.length, "helper");
  const states = statesOf({
    runtime: true,
    current: step?.kind === "add-helper" && step.chunk === key,
    selected: helpers.some(({ helper }) => isAbout(selected, { kind: "helper", helper })),
  });
  const description = `Runtime of ${key}: ${helpers.map(({ helper }) => helper).join(", ")}`;
  return [
    {
      key: `runtime of ${key}`,
      title: "runtime",
      detail,
      description,
      states,
      selection: { kind: "helper", helper: helpers[0].helper },
    },
    ...rows,
  ];
}
