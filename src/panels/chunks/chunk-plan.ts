// Where each chunk will stand. It is read from the whole trace, as a chunk may be removed before the end.

import type { BuildState } from "../../../core/trace/state.ts";
import type { Step, StepOf } from "../../../core/model/steps.ts";
import { stepsShownBy } from "../../project/watched.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { canUntangle, layOut } from "../graph/layout.ts";
import { edgeLabel, labelSize, type EdgeLabel } from "../graph/scene.ts";
import type { Layout } from "../graph/shape.ts";

export const CARD = { width: 200, heading: 40, row: 21, padding: 6 } as const;

export interface PlannedChunk {
  readonly key: string;
  /** How many rows it has for modules. */
  readonly room: number;
}

export interface PlannedLink {
  readonly key: string;
  readonly step: StepOf<"link-chunks">;
  readonly label: EdgeLabel;
}

export interface ChunkPlan {
  readonly chunks: readonly PlannedChunk[];
  readonly links: readonly PlannedLink[];
  readonly layout: Layout;
}

export const MOST_FILES = 2;

export function planChunks(trace: readonly Step[], built: BuildState): ChunkPlan {
  const placed = new Map<string, number>();
  const links = new Map<string, PlannedLink>();
  for (const step of stepsShownBy(trace)) {
    if (step.kind === "add-chunk") placed.set(step.chunk, 0);
    else if (step.kind === "place-module" || step.kind === "move-module")
      placed.set(step.chunk, (placed.get(step.chunk) ?? 0) + 1);
    else if (step.kind === "link-chunks" && !links.has(linkKey(step))) {
      const call = built.chunks.get(step.target)?.kind === "worker" ? "new Worker()" : "import()";
      const label =
        step.how === "lazy"
          ? edgeLabel(step.module ? `${call} in` : call, shortName(step.module ?? ""))
          : edgeLabel("needs", "");
      links.set(linkKey(step), { key: linkKey(step), step, label });
    }
  }

  const mostRows = placed.size === 1 ? 14 : placed.size <= 4 ? 7 : 4;
  const chunks = [...placed].map(([key, modules]) => ({ key, room: Math.min(modules, mostRows) }));
  const indexes = new Map(chunks.map(({ key }, index) => [key, index]));
  const files = filesByChunk(built);
  const heightOf = ({ key, room }: PlannedChunk): number => {
    const others =
      (built.chunks.get(key)?.helpers.length ? 1 : 0) + Math.min(MOST_FILES, files.get(key)?.length ?? 0);
    return CARD.heading + (room + others) * CARD.row + CARD.padding - 2;
  };
  const labelled = canUntangle(chunks.length, links.size);
  const layout = layOut({
    nodes: chunks.map((chunk) => ({
      width: chunks.length === 1 ? CARD.width * 1.4 : CARD.width,
      height: heightOf(chunk),
    })),
    edges: [...links.values()].map(({ step, label }) => ({
      from: indexes.get(step.chunk)!,
      to: indexes.get(step.target)!,
      label: labelled ? labelSize(label) : null,
    })),
  });
  return { chunks, links: [...links.values()], layout };
}

export function linkKey({ chunk, target, how }: StepOf<"link-chunks">): string {
  return `${chunk} ${how} ${target}`;
}

/** The names of the scripts and style sheets rendered from each chunk. */
export function filesByChunk(state: BuildState): Map<string, string[]> {
  const files = new Map<string, string[]>();
  for (const [filename, { asset, history }] of state.assets)
    if (asset.chunk !== undefined && history[0]?.what !== "map")
      files.set(asset.chunk, [...(files.get(asset.chunk) ?? []), filename]);
  return files;
}
