// The overview tells a build in a few of its own steps. Of a kind of work it shows the first, where that teaches the
// work, or the last, where the panels show all that the work has made.

import { kindOf } from "./step-kinds.ts";
import type { Timeline, TimelineStep } from "./timeline.ts";

/** The kind of work that a step does: its kind, told apart further where one kind does unlike things. */
export function topicOf(step: TimelineStep): string {
  switch (step.kind) {
    case "resolve":
      return step.target === null ? "resolve failed" : step.module === null ? "resolve entry" : step.kind;
    case "loader":
      return `loader ${step.stage}`;
    case "link":
      return step.outcome === "missing" || step.outcome === "ambiguous" ? "link failed" : step.kind;
    case "add-module":
      return step.importer === null ? "add-module entry" : step.kind;
    case "keep":
    case "drop":
      return `${step.kind} ${step.range ? "statement" : "module"}`;
    case "add-chunk":
      return `add-chunk ${step.chunkKind}`;
    case "rewrite":
      return step.why === "reference" || step.why === "call" ? "rewrite use" : step.kind;
    case "render":
    case "update-asset":
      return `${step.kind} ${step.what}`;
    case "tap":
      return step.hook === "apply" ? "tap apply" : step.kind;
    case "hook":
      return `hook ${step.hook?.split(".").at(-1) ?? "report"}`;
    case "diagnostic":
      return step.diagnostic.severity;
    default:
      return kindOf(step);
  }
}

/** The first or last step of the first of these topics that the timeline has. */
type Choice = readonly [end: "first" | "last", ...topics: string[]];

/** The most telling come first, and the rest are taken while there is room. */
const OF_BUILD: readonly Choice[] = [
  ["first", "error"],
  ["first", "resolve failed", "link failed"],
  ["first", "parse"],
  ["last", "parse"],
  ["first", "find-import"],
  ["first", "resolve"],
  ["last", "link"],
  ["last", "drop module", "drop statement", "keep module"],
  ["last", "place-module"],
  ["last", "hoist"],
  ["last", "generate"],
  ["last", "render script"],
  ["last", "update-asset minify"],
  ["first", "add-module"],
  ["first", "loader normal", "transform"],
  ["last", "move-module", "add-chunk async"],
  ["first", "add-module entry"],
  ["first", "tap"],
  ["first", "warning"],
  ["first", "rewrite use", "rewrite"],
  ["last", "add-helper"],
  ["last", "render styles"],
  ["first", "skip-module"],
  // Another bundler's hooks: webpack's, Rollup's and esbuild's, and the reports of a project's own.
  ["first", "hook make", "hook buildStart", "hook onStart"],
  ["first", "hook afterResolve", "hook resolveId", "hook onResolve", "hook record"],
  ["first", "hook buildModule", "hook load", "hook onLoad"],
  ["first", "hook transform", "hook edge"],
  ["last", "hook succeedModule", "hook moduleParsed", "hook onLoad", "hook module"],
  ["last", "hook finishModules", "hook buildEnd"],
  ["first", "hook seal", "hook renderStart"],
  [
    "last",
    "hook afterOptimizeChunks",
    "hook optimizeChunkModules",
    "hook renderChunk",
    "hook onEnd",
    "hook chunk",
  ],
  ["last", "hook afterProcessAssets", "hook generateBundle"],
  ["last", "hook assetEmitted", "hook writeBundle"],
  ["last", "hook optimizeDependencies"],
  ["last", "hook afterCodeGeneration"],
];

const OF_RUN: readonly Choice[] = [
  ["first", "throw", "chunk-failed"],
  ["last", "log"],
  ["first", "chunk-loaded", "cycle"],
  ["first", "body"],
];

const BUILD_STOPS = { least: 10, most: 16 };
const RUN_STOPS = { least: 3, most: 4 };

function chooseStops(
  steps: readonly TimelineStep[],
  choices: readonly Choice[],
  { least, most }: typeof BUILD_STOPS,
): number[] {
  if (steps.length === 0) return [];
  const ends = new Map<string, { first: number; last: number }>();
  const lastOfPhase = new Map<string, number>();
  steps.forEach((step, index) => {
    const topic = topicOf(step);
    if (ends.has(topic)) ends.get(topic)!.last = index;
    else ends.set(topic, { first: index, last: index });
    lastOfPhase.set(step.phase, index);
  });

  const stops = new Set([0, steps.length - 1]);
  const take = (indexes: readonly number[], room: number): void => {
    for (const index of indexes) if (stops.size < room) stops.add(index);
  };
  const chosen = choices.flatMap(
    ([end, ...topics]) => topics.map((topic) => ends.get(topic)).find(Boolean)?.[end] ?? [],
  );
  const isTold = (phase: string): boolean => [...stops, ...chosen].some((at) => steps[at]!.phase === phase);
  const untold = [...lastOfPhase].flatMap(([phase, index]) => (isTold(phase) ? [] : index));
  take([...untold, ...chosen], most);

  // A build that failed early, or whose work the lists do not name, is filled out with what it has.
  for (const end of ["first", "last"] as const)
    take(
      Array.from(ends.values(), (indexes) => indexes[end]),
      least,
    );
  take(
    Array.from({ length: least }, (_, part) => Math.floor((part * steps.length) / least)),
    least,
  );
  return [...stops].sort((a, b) => a - b);
}

const known = new WeakMap<readonly TimelineStep[], readonly number[]>();

function remembered(steps: readonly TimelineStep[], choose: () => readonly number[]): readonly number[] {
  if (!known.has(steps)) known.set(steps, choose());
  return known.get(steps)!;
}

/** The indexes of the overview's steps, in order. The build's stay as they are while its run grows. */
export function overviewOf({ build, steps, runSteps }: Timeline): readonly number[] {
  const trace = build?.trace ?? [];
  return remembered(steps, () => [
    ...remembered(trace, () => chooseStops(trace, OF_BUILD, BUILD_STOPS)),
    ...chooseStops(runSteps, OF_RUN, RUN_STOPS).map((index) => trace.length + index),
  ]);
}
