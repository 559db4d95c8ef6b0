import { byteLength } from "../../../core/files/decode.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { AssetState, BuildState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { labelledVersion } from "../output/output-files.ts";

/** A module or a helper in a file, or what is left of the file without them. */
export interface Part {
  readonly label: string;
  readonly selection: Selection;
  readonly text: string;
  /** In bytes. Of another bundler's part only this is known, and its text is empty. */
  readonly size: number;
}

export interface FileParts {
  readonly asset: GeneratedAsset;
  readonly parts: readonly Part[];
  /** The parts were cut from the text before it was minified, so their shares of it are estimates. */
  readonly estimated: boolean;
}

/** In bytes: a whole file, and its parts in their order. */
export interface Weights {
  readonly whole: number;
  readonly parts: readonly number[];
}

/** Counting bytes reads the whole text, and every step asks again. */
const sizes = new WeakMap<GeneratedAsset, number>();

export function sizeOfAsset(asset: GeneratedAsset): number {
  const { source } = asset;
  if (!sizes.has(asset)) sizes.set(asset, typeof source === "string" ? byteLength(source) : source.length);
  return sizes.get(asset)!;
}

const cuts = new WeakMap<GeneratedAsset, FileParts>();

/** The same asset gives the same object, so a step that changes no file weighs none again. */
export function partsOf(state: AssetState): FileParts {
  if (!cuts.has(state.asset)) cuts.set(state.asset, cutUp(state));
  return cuts.get(state.asset)!;
}

function cutUp(state: AssetState): FileParts {
  const { asset } = state;
  const { source, segments = [] } = labelledVersion(state) ?? {};
  if (typeof source !== "string" || segments.length === 0) return { asset, parts: [], estimated: false };
  const parts: Part[] = [];
  let between = "";
  let from = 0;
  for (const { kind, name, start, end } of segments.toSorted((a, b) => a.start - b.start)) {
    between += source.slice(from, start);
    from = end;
    const text = source.slice(start, end);
    if (kind === "helper")
      parts.push({ label: name, selection: { kind, helper: name }, text, size: byteLength(text) });
    else parts.push(modulePart(name, text));
  }
  const selection: Selection = { kind: "asset", filename: asset.filename };
  const text = between + source.slice(from);
  parts.push({ label: "wrappers", selection, text, size: byteLength(text) });
  return { asset, parts, estimated: !asset.segments };
}

function modulePart(module: string, text: string): Part {
  return { label: shortName(module), selection: { kind: "module", module }, text, size: byteLength(text) };
}

const STYLE_SHEET = /\.(?:css|s[ac]ss|less)(?:\?|$)/;

/** A file's parts by the sizes that another bundler reports for the modules of its chunk. */
export function reportedParts(asset: GeneratedAsset, state: BuildState, areExact: boolean): FileParts {
  const { chunk, filename } = asset;
  const hasSheet = [...state.assets.values()].some(
    (each) => each.asset.chunk === chunk && STYLE_SHEET.test(each.asset.filename),
  );
  const parts = [...(state.chunks.get(chunk ?? "")?.modules ?? [])].flatMap((id): Part[] => {
    const placed = state.modules.get(id)?.placements.find((step) => step.chunk === chunk);
    const isHere = !hasSheet || STYLE_SHEET.test(id) === STYLE_SHEET.test(filename);
    return isHere && placed?.kind === "place-module"
      ? [{ ...modulePart(id, ""), size: placed.size ?? 0 }]
      : [];
  });
  const rest = parts.reduce((left, { size }) => left - size, sizeOfAsset(asset));
  if (parts.length > 0 && rest > 0)
    parts.push({
      label: "the rest",
      selection: { kind: "asset", filename },
      text: "",
      size: rest,
    });
  return { asset, parts, estimated: !areExact || rest < 0 };
}

export function rawWeights({ asset, parts }: FileParts): Weights {
  return scaled({
    whole: sizeOfAsset(asset),
    parts: parts.map(({ size }) => size),
  });
}

/** Makes the parts add up to the whole, which they do not after minifying, or when each was gzipped alone. */
export function scaled({ whole, parts }: Weights): Weights {
  const sum = parts.reduce((total, part) => total + part, 0);
  return { whole, parts: parts.map((part) => Math.round((part * whole) / Math.max(1, sum))) };
}
