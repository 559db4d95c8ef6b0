import type { Range } from "../../../core/files/place.ts";
import type { GeneratedAsset, Segment } from "../../../core/model/asset.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import { list, shortName } from "../../state/timeline/phrases.ts";
import { contains, touches } from "../../ui/code/marks.ts";
import { moduleIn } from "../subject.ts";
import { applyRewrites, placeRewrites, rewriteAt, type PlacedRewrite } from "./rewrites.ts";

export function isSegmentOf(subject: Selection | null, { kind, name }: Segment): boolean {
  return kind === "module"
    ? moduleIn(subject) === name
    : subject?.kind === "helper" && subject.helper === name;
}

function lineAround(text: string, offset: number): Range {
  const end = text.indexOf("\n", offset);
  return { start: text.lastIndexOf("\n", offset - 1) + 1, end: end < 0 ? text.length : end };
}

/** The segment at an offset. A module's wrapper, on the line before its code, counts as part of it. */
export function segmentAt({ source, segments = [] }: GeneratedAsset, offset: number): Segment | undefined {
  if (typeof source !== "string") return undefined;
  const { start, end } = lineAround(source, offset);
  return (
    segments.find((segment) => contains(segment, offset)) ??
    segments.find((segment) => touches(segment, { start, end: end + 1 }))
  );
}

/** A module's rewrites at their offsets in the asset. None if the asset holds its code in another form, such as a string. */
function rewritesIn({ kind, name, start, end }: Segment, state: BuildState): PlacedRewrite[] {
  const module = state.modules.get(name);
  if (kind !== "module" || !module?.parsed) return [];
  if (applyRewrites(module.parsed.code, module.rewrites).length !== end - start) return [];
  return placeRewrites(module, state, start).filter(
    ({ rewrite, records }) => records.length > 0 && rewrite.text.trim() !== "",
  );
}

/** What choosing a line selects: its helper, the import record behind it, or else its module. */
export function selectionAt(asset: GeneratedAsset, offset: number, state: BuildState): Selection | null {
  const segment = segmentAt(asset, offset);
  if (!segment) return null;
  if (segment.kind === "helper") return { kind: "helper", helper: segment.name };
  const placed = rewritesIn(segment, state);
  const line = lineAround(asset.source as string, offset);
  const found =
    rewriteAt(placed, "generated", offset) ?? placed.find(({ generated }) => touches(generated, line));
  return found
    ? { kind: "record", module: segment.name, index: found.records[0]! }
    : { kind: "module", module: segment.name };
}

/** The stretches of an asset that an import record caused. */
export function rangesOfRecord(asset: GeneratedAsset, subject: Selection | null, state: BuildState): Range[] {
  const segment = asset.segments?.find((each) => isSegmentOf(subject, each));
  if (!segment || subject?.kind !== "record") return [];
  return rewritesIn(segment, state)
    .filter(({ records }) => records.includes(subject.index))
    .map(({ generated }) => generated);
}

export interface Explanation {
  readonly title: string;
  readonly text: string;
}

export function explainHelper(name: string, state: BuildState): Explanation {
  const added = [...state.chunks.values()].flatMap(({ helpers }) =>
    helpers.filter(({ helper }) => helper === name),
  );
  const users = new Set(
    added.flatMap(({ neededBy, neededByHelpers }) => [...neededBy.map(shortName), ...neededByHelpers]),
  );
  const need = users.size > 0 ? `Needed by ${list([...users])}.` : "Every bundle has it.";
  return { title: name, text: added[0] ? `${added[0].summary} ${need}` : "Part of the runtime." };
}
