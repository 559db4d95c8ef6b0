import type { Build } from "../../model/build.ts";
import type { Module } from "../../model/module.ts";
import { hashOf } from "../hash.ts";
import type { Chunk, ChunkGraph } from "./chunk-graph.ts";

export type BundleId = string | number;

/** What modules and chunks are called inside the bundle. */
export interface Ids {
  readonly modules: ReadonlyMap<Module, BundleId>;
  readonly chunks: ReadonlyMap<Chunk, BundleId>;
}

export function assignIds({ chunks }: ChunkGraph, { options, record }: Build, given?: Ids["modules"]): Ids {
  const modules = new Set<Module>();
  for (const chunk of chunks.values()) for (const module of chunk.modules) modules.add(module);

  const { moduleIds, chunkIds } = options.optimization;
  const ids: Ids = {
    modules: new Map([...idsFor([...modules], ({ id }) => id, moduleIds), ...(given ?? [])]),
    chunks: idsFor([...chunks.values()], ({ key }) => key, chunkIds),
  };
  record?.({
    kind: "assign-ids",
    modules: [...ids.modules].map(([{ id }, bundleId]) => [id, bundleId]),
    chunks: [...ids.chunks].map(([{ key }, bundleId]) => [key, bundleId]),
  });
  return ids;
}

/** A deterministic id is a hash of the name and not a count, so adding a module does not renumber the others. */
function idsFor<Item>(
  items: Item[],
  nameOf: (item: Item) => string,
  style: "named" | "deterministic",
): Map<Item, BundleId> {
  if (style === "named") return new Map(items.map((item) => [item, nameOf(item)]));

  let range = 10_000;
  while (items.length > range / 10) range *= 100;
  const ids = new Map<Item, number>();
  const taken = new Set<number>();
  for (const item of items.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1))) {
    let id = parseInt(hashOf(nameOf(item)).slice(0, 12), 16) % range;
    while (taken.has(id)) id = (id + 1) % range;
    taken.add(id);
    ids.set(item, id);
  }
  return ids;
}
