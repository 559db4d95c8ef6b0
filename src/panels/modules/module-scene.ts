import type { BuildState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import { count, shortName } from "../../state/timeline/phrases.ts";
import { groupBy } from "../folders/nest.ts";
import type { Scene, SceneEdge, SceneNode } from "../graph/scene.ts";
import { importExists, nodeExists, type Import, type ImportGraph } from "./import-graph.ts";
import { formatOf, remarkOn, statusOf, type Marks } from "./module-marks.ts";
import { describeImports, type Plan, type PlannedNode } from "./plan.ts";

/** A group is in one of these states only if all its members are; in any other, if one of them is. */
const SHARED_STATES = new Set(["queued", "dropped", "reused", "finished", "stale"]);

type Wording = Pick<SceneNode, "detail" | "description" | "selection">;

/** The part of a plan that exists in `state`. */
export function moduleScene(graph: ImportGraph, plan: Plan, state: BuildState, marks: Marks): Scene {
  const nodes: SceneNode[] = [];
  plan.nodes.forEach((node, index) => {
    const members = node.members.filter((id) => nodeExists(id, graph, state));
    if (members.length === 0) return;
    const { key, role, title, hue, opens, lid } = node;
    const states = role === "more" ? ["more"] : combine(members.map(marks.ofModule));
    const form = plan.nests ? "cell" : role === "folder" ? "stack" : "box";
    const wording =
      role === "module" ? moduleWording(node, states, graph, state) : groupWording(node, members, state);
    nodes.push({ key, form, box: plan.layout.nodes[index]!, title, hue, opens, lid, states, ...wording });
  });

  const edges: SceneEdge[] = [];
  plan.edges.forEach(({ key, from, to, label, description: whole, members: all }, index) => {
    const members = all.filter((member) => importExists(member, state));
    const [first] = members;
    if (!first) return;
    const states = combine(members.map(marks.ofImport));
    const route = plan.layout.routes[index]!;
    const description =
      members.length === all.length ? whole : describeImports(from, to, members, all.length);
    edges.push({ key, from, to, label, route, description, states, selection: recordOf(first) });
  });
  const { width, height } = plan.layout;
  const folders = foldersRound(nodes, plan, graph, state);
  const [groups, lids] = ["group", "lid"].map((form) => folders.filter((folder) => folder.form === form));
  const mapped = plan.nests !== undefined;
  return { width, height, nodes: [...groups!, ...nodes, ...lids!], edges, dense: plan.dense, mapped };
}

/** The folders of a map that hold a module yet. A lid shows the states of what it hides. */
function foldersRound(
  cells: readonly SceneNode[],
  plan: Plan,
  graph: ImportGraph,
  state: BuildState,
): SceneNode[] {
  const hidden = groupBy(cells, ({ lid }) => lid);
  return (plan.nests ?? []).flatMap(({ nest: { key, title, all }, ...placed }): SceneNode[] => {
    const members = all.flatMap((node) => node.members);
    const present = members.filter((id) => nodeExists(id, graph, state));
    if (present.length === 0) return [];
    const states = combine(hidden.get(key)?.map((cell) => cell.states) ?? [[]]);
    const wording =
      placed.opens === undefined
        ? { detail: "", description: "What this folder imports, or is imported by", selection: null }
        : groupWording({ key, role: "folder", title, members }, present, state);
    return [{ key, title, states, ...placed, ...wording }];
  });
}

function combine(members: readonly (readonly string[])[]): readonly string[] {
  if (members.length === 1) return members[0]!;
  const holds = (state: string): boolean =>
    !SHARED_STATES.has(state) || members.every((states) => states.includes(state));
  return [...new Set(members.flat())].filter(holds);
}

function recordOf({ from, to, record }: Import): Selection {
  return record < 0 ? { kind: "module", module: to } : { kind: "record", module: from, index: record };
}

function moduleWording(
  { key, note }: PlannedNode,
  states: readonly string[],
  graph: ImportGraph,
  state: BuildState,
): Wording {
  const missing = graph.missing.get(key);
  const module = state.modules.get(key);
  const status = statusOf(states);
  const facts = [
    missing?.request ?? shortName(key),
    formatOf(module, state),
    status,
    states.includes("cycle") && "in a cycle",
  ];
  const remark = remarkOn(module, states);
  return {
    detail: (status === "reused" ? note : undefined) ?? status ?? (note || formatOf(module, state)),
    description: facts.filter(Boolean).join(", ") + (remark ? `: ${remark}` : ""),
    selection: missing ? missing.by && recordOf(missing.by) : { kind: "module", module: key },
  };
}

function groupWording(
  { key, role, title, note = "", members }: PlannedNode,
  built: readonly string[],
  state: BuildState,
): Wording {
  if (role === "more")
    return { detail: note, description: `${title} ${key}: choose to see the next`, selection: null };
  const present = built.length;
  const kept = built.filter((id) => state.modules.get(id)?.verdict?.kind !== "drop").length;
  const whole = kept < present ? `${kept} of ${present} kept` : count(present, "module");
  const detail = present < members.length ? `${present} of ${members.length}` : whole;
  return { detail, description: `${key}, ${count(present, "module")}: choose to go in`, selection: null };
}
