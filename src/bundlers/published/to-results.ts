// A bundler calls its hooks as it goes, but tells of its modules, chunks and files only at the end. This puts each of
// those at the call that concerns it, so that the panels fill as one steps.

import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { byteLength } from "../../../core/files/decode.ts";
import { directoryOf, resolvePath } from "../../../core/files/paths.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { isRelative } from "../../../core/model/request.ts";
import type { Phase, Step, StepOf } from "../../../core/model/steps.ts";
import type { Results } from "../../project/build.ts";
import type { HookCall, Report, ReportedEdge } from "./report.ts";

const PHASES: readonly Phase[] = ["options", "make", "seal", "emit"];

/** Hooks that come once chunks, or files, are as the report has them. Before that they may yet be split or minified. */
const CHUNKS_FINAL = /(?:^|\.)(?:afterOptimizeChunks|optimizeTree|optimizeChunkModules|onEnd)$/;
const FILES_FINAL = /(?:^|\.)(?:afterProcessAssets|afterSeal|generateBundle|onEnd)$/;
const FILES_WRITTEN = /(?:^|\.)(?:afterEmit|writeBundle|onEnd)$/;

type Call = Omit<HookCall, "hook"> & { readonly hook: string | null };
/** Has the call at an index show a step. */
type Show = (index: number, step: Step) => void;

export function toResults(report: Report): Results {
  const calls = inPhaseOrder(report.hooks);
  if (calls.length === 0 && report.modules.length + report.assets.length > 0)
    calls.push({ hook: null, phase: "emit", time: 0 });

  const shown = calls.map((): Step[] => []);
  const show: Show = (index, step) => shown[index]?.push(step);
  const graphAt = showGraph(report, calls, show);
  const chunksAt = showChunks(report, calls, graphAt, show);
  showAssets(report.assets, calls, chunksAt, graphAt, show);

  const modules = new Map(report.modules.map(({ id, file }) => [file, id]));
  const diagnostics = report.diagnostics.map((diagnostic): Diagnostic => {
    const module = diagnostic.module ?? modules.get(diagnostic.file ?? "");
    return module === undefined ? diagnostic : { ...diagnostic, module };
  });
  const phase = calls.at(-1)?.phase ?? "options";
  const trace: Step[] = [
    ...calls.map(({ time: _time, target: _target, ...call }, index): Step => ({
      ...call,
      kind: "hook",
      shows: shown[index]!,
    })),
    ...diagnostics.map((diagnostic): Step => ({ kind: "diagnostic", phase, diagnostic })),
  ];
  return {
    trace,
    diagnostics,
    assets: report.assets,
    entrypoints: report.entrypoints,
    timings: timingsOf(calls),
  };
}

/** The timeline's phases never go back, as a bundler's do for a second output. */
function inPhaseOrder(hooks: readonly HookCall[]): Call[] {
  let reached = 0;
  return hooks.map((call) => {
    reached = Math.max(reached, PHASES.indexOf(call.phase));
    return { ...call, phase: PHASES[reached]! };
  });
}

/** A phase lasts from its first call to the next phase's. */
function timingsOf(calls: readonly Call[]): Results["timings"] {
  const timings = { options: calls[0]?.time ?? 0, make: 0, seal: 0, emit: 0 };
  calls.forEach(
    ({ phase, time }, index) => (timings[phase] += Math.max(0, (calls[index + 1]?.time ?? 0) - time)),
  );
  return timings;
}

/** Gives the index at which the module graph is whole. */
function showGraph({ modules, edges, entries, chunks }: Report, calls: readonly Call[], show: Show): number {
  const lastOfMake = calls.findLastIndex(({ phase }) => phase === "make");
  const end = lastOfMake < 0 ? calls.length - 1 : lastOfMake;
  const first = new Map<string, number>();
  const last = new Map<string, number>();
  const resolved = new Map<string, number>();
  calls.slice(0, end + 1).forEach(({ module = "", request, target }, index) => {
    for (const id of [module, target ?? ""]) if (!first.has(id)) first.set(id, index);
    last.set(module, index);
    if (request === undefined) return;
    resolved.set(`${module}\n${request}`, index);
    resolved.set(`${module}\nto ${target ?? plainTargetOf(request, module)}`, index);
  });

  // An edge shows where its request was resolved, and brings its target with it. If no call says where that was, the
  // first edge to a module shows with that module, and any other once its importer is done.
  const firstOf = (id: string): number => first.get(id) ?? end;
  const finders = new Map<string, ReportedEdge>();
  for (const edge of edges) {
    const earliest = finders.get(edge.target)?.module ?? edge.target;
    if (firstOf(edge.module) < firstOf(earliest)) finders.set(edge.target, edge);
  }
  const callFor = ({ module, request, target }: ReportedEdge): number | undefined =>
    [request, `to ${target}`, `to ${target.replace(/\.\w+$/, "")}`]
      .map((key) => resolved.get(`${module}\n${key}`))
      .find((index) => index !== undefined);
  const indexes = edges.map((edge) => {
    const { module, target } = edge;
    const known = callFor(edge);
    if (known !== undefined) return known;
    if (finders.get(target) === edge && first.has(target)) return firstOf(target);
    return Math.max(last.get(module) ?? end, first.get(target) ?? 0);
  });
  edges.forEach(({ target }, index) => first.set(target, Math.min(firstOf(target), indexes[index]!)));

  const described = new Map(modules.map((module) => [module.id, module]));
  const ids = new Set([
    ...described.keys(),
    ...entries.map(({ module }) => module),
    ...edges.flatMap(({ module, target }) => [module, target]),
    ...chunks.flatMap((chunk) => chunk.modules.map(({ id }) => id)),
  ]);
  for (const module of ids) {
    const { id: _id, file, ...facts } = described.get(module) ?? { id: module, file: null };
    const type = "javascript/auto";
    show(firstOf(module), { kind: "add-module", phase: "make", module, file, type, importer: null, facts });
  }
  for (const entry of entries) show(firstOf(entry.module), { kind: "add-entry", phase: "make", ...entry });
  edges.forEach((edge, index) => {
    const { module, target, kind: importKind, request = calls[callFor(edge) ?? -1]?.request ?? "" } = edge;
    show(indexes[index]!, { kind: "add-edge", phase: "make", module, target, request, importKind });
  });
  return end;
}

/** The id that a request spells out. It counts only if the bundler reports an edge to that very module. */
function plainTargetOf(request: string, importer: string): string {
  return isRelative(request) ? `.${resolvePath(directoryOf(resolvePath("/", importer)), request)}` : request;
}

/** Gives the index at which each chunk shows. */
function showChunks(
  { chunks }: Report,
  calls: readonly Call[],
  from: number,
  show: Show,
): Map<string, number> {
  const phase = "seal";
  const all = firstFrom(
    calls,
    from,
    ({ hook }) => CHUNKS_FINAL.test(hook ?? "") || FILES_FINAL.test(hook ?? ""),
  );
  const indexes = new Map(chunks.map(({ key }) => [key, all]));
  for (let index = all; index > from; index--)
    if (indexes.has(calls[index]!.chunk ?? "")) indexes.set(calls[index]!.chunk!, index);

  for (const { key: chunk, kind: chunkKind, root, modules } of chunks) {
    const index = indexes.get(chunk)!;
    show(index, { kind: "add-chunk", phase, chunk, chunkKind, module: root });
    for (const { id: module, size } of modules)
      show(index, { kind: "place-module", phase, module, chunk, importer: null, size });
  }
  for (const { key: chunk, ...links } of chunks)
    for (const how of ["needs", "lazy"] as const)
      for (const target of links[how].filter((key) => indexes.has(key)))
        show(Math.max(indexes.get(chunk)!, indexes.get(target)!), {
          kind: "link-chunks",
          phase,
          chunk,
          target,
          how,
        });
  return indexes;
}

function showAssets(
  assets: readonly GeneratedAsset[],
  calls: readonly Call[],
  chunksAt: ReadonlyMap<string, number>,
  from: number,
  show: Show,
): void {
  const emitted = new Map(
    calls.flatMap(({ phase, filename }, index) => (phase === "emit" ? [[filename, index]] : [])),
  );
  for (const asset of assets) {
    const { filename, source, chunk = "" } = asset;
    const named = emitted.get(filename) ?? Infinity;
    const start = chunksAt.get(chunk) ?? from;
    const made = Math.max(
      start,
      Math.min(
        named,
        firstFrom(calls, start, ({ hook }) => FILES_FINAL.test(hook ?? "")),
      ),
    );
    const written = Math.max(
      made,
      Math.min(
        named,
        firstFrom(calls, made, ({ hook }) => FILES_WRITTEN.test(hook ?? "")),
      ),
    );
    const size = typeof source === "string" ? byteLength(source) : source.length;
    show(made, { kind: "render", phase: "seal", asset, what: roleOf(asset) });
    show(written, { kind: "write", phase: "emit", filename, path: filename, size, unchanged: false });
  }
}

/** The first call from `start` on that passes, or else the last of all. */
function firstFrom(calls: readonly Call[], start: number, passes: (call: Call) => boolean): number {
  let index = start;
  while (index < calls.length - 1 && !passes(calls[index]!)) index++;
  return index;
}

export function roleOf({ filename }: GeneratedAsset): StepOf<"render">["what"] {
  const extension = /\.(\w+)(?:\?|$)/.exec(filename)?.[1] ?? "";
  if (extension === "map" || extension === "html") return extension;
  return extension === "css" ? "styles" : /^[cm]?js$/.test(extension) ? "script" : "file";
}
