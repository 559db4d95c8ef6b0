// How two builds differ, under any bundler. It reads no module's text, so it is quick enough for every build.

import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { AssetState, BuildState, ChunkState, ModuleState } from "../../../core/trace/state.ts";
import { sizeOfAsset } from "../chunks/sizes.ts";

/** One thing as each build has it. At least one of them does. */
export interface Pair<Item> {
  readonly before?: Item;
  readonly after?: Item;
}

export interface FileChange extends Pair<AssetState> {
  readonly gained: number;
  readonly isSame: boolean;
}

/** For a module that is in the output of either build. One that was found and then dropped is in no chunk. */
export interface ModuleChange extends Pair<ModuleState> {
  readonly what: "came" | "went" | "moved" | "stayed";
}

export interface Comparison {
  /** Those that differ come first, by how much. */
  readonly files: readonly FileChange[];
  readonly modules: readonly ModuleChange[];
  /** In bytes, over all files. */
  readonly gained: number;
}

export function compareBuilds(before: BuildState, after: BuildState): Comparison {
  const chunks = pairUp<ChunkState>(before.chunks.values(), after.chunks.values(), [
    // Another bundler's key may be a hashed file name, or a number that has gone to another chunk since.
    ({ key, root }) => root && `${key} ${root}`,
    ({ root }) => root,
    ({ modules }) => [...modules].sort().join("\n"),
    ({ key }) => key,
    ({ key }) => withoutHash(key),
    ({ kind, modules }) => `${kind} ${[...modules].sort()[0]}`,
  ]);
  // A chunk is known by its place among the pairs, which is the same for both builds.
  const places = new Map(chunks.flatMap((pair, place) => [pair.before, pair.after].map((it) => [it, place])));
  const placeOf = (key: string, state: BuildState): number | undefined => {
    const chunk = state.chunks.get(key);
    return chunk && places.get(chunk);
  };

  const files = pairUp<AssetState>(before.assets.values(), after.assets.values(), [
    ({ asset }, isAfter) => {
      const place = placeOf(asset.chunk ?? "", isAfter ? after : before);
      return place === undefined ? null : `${place} ${typeOf(asset)}`;
    },
    ({ asset }) => asset.filename,
    ({ asset: { filename, hash } }) => withoutHash(hash ? filename.replace(hash, "") : filename),
  ]).map(toFileChange);

  const modules = pairUp<ModuleState>(before.modules.values(), after.modules.values(), [
    ({ id }) => id,
    // An id holds the module's loaders, which an option or another bundler may change.
    ({ file }) => file,
  ]).flatMap((pair): ModuleChange[] => {
    const from = (pair.before?.chunks ?? []).map((key) => placeOf(key, before));
    const to = (pair.after?.chunks ?? []).map((key) => placeOf(key, after));
    if (from.length + to.length === 0) return [];
    const stays = from.length === to.length && from.every((place) => to.includes(place));
    const what = from.length === 0 ? "came" : to.length === 0 ? "went" : stays ? "stayed" : "moved";
    return [{ ...pair, what }];
  });

  return {
    files: files.sort(
      (a, b) => Number(a.isSame) - Number(b.isSame) || Math.abs(b.gained) - Math.abs(a.gained),
    ),
    modules,
    gained: files.reduce((sum, { gained }) => sum + gained, 0),
  };
}

/** Pairs the items that have the same first key, then those left over by the second, and so on. */
function pairUp<Item>(
  before: Iterable<Item>,
  after: Iterable<Item>,
  keys: readonly ((item: Item, isAfter: boolean) => string | null)[],
): Pair<Item>[] {
  const pairs: Pair<Item>[] = [];
  const [gone, come] = [new Set(before), new Set(after)];
  for (const keyOf of keys) {
    const waiting = new Map<string, Item[]>();
    for (const item of gone) {
      const key = keyOf(item, false);
      if (key) waiting.set(key, [...(waiting.get(key) ?? []), item]);
    }
    for (const item of come) {
      const match = waiting.get(keyOf(item, true) ?? "")?.shift();
      if (match === undefined) continue;
      pairs.push({ before: match, after: item });
      gone.delete(match);
      come.delete(item);
    }
  }
  return [
    ...pairs,
    ...[...come].map((item) => ({ after: item })),
    ...[...gone].map((item) => ({ before: item })),
  ];
}

/** "js" for main.mjs, "css.map" for main.css.map?v=1. */
function typeOf({ filename }: GeneratedAsset): string {
  return /\.(?:[cm](?=js))?(\w+(?:\.map)?)(?:\?|$)/.exec(filename)?.[1] ?? "";
}

/** Rollup's and esbuild's hashes have eight characters, of which some are not small letters. webpack's are hexadecimal. */
const HASH = /(?:^|[./=-])(?:[\da-f]{6,}|(?![a-z-]{8})[\w-]{8})(?=\.|$)/g;

function withoutHash(name: string): string {
  return name.replaceAll(HASH, "").replaceAll(/[.-]+\./g, ".");
}

function toFileChange(pair: Pair<AssetState>): FileChange {
  const [before, after] = [pair.before?.asset, pair.after?.asset];
  const gained = (after ? sizeOfAsset(after) : 0) - (before ? sizeOfAsset(before) : 0);
  const isSame = before && after && gained === 0 && before.filename === after.filename;
  return { ...pair, gained, isSame: Boolean(isSame && isSameContent(before.source, after.source)) };
}

export function isSameContent(a: GeneratedAsset["source"], b: GeneratedAsset["source"]): boolean {
  if (a === b || typeof a === "string" || typeof b === "string") return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
