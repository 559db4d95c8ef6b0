import type { Build } from "../model/build.ts";
import type { ModuleGraph } from "../model/module-graph.ts";
import type { Module } from "../model/module.ts";
import type { Ids } from "./chunk/assign-ids.ts";
import type { ChunkGraph } from "./chunk/chunk-graph.ts";
import type { Unloadable } from "./link/find-unloadable.ts";
import type { Links } from "./link/links.ts";
import type { Hoisted } from "./styles/esm/body.ts";
import type { Usage } from "./shake/usage.ts";

/** Where an asset module can be found at run time. */
export type AssetAddress = { readonly inline: string } | { readonly file: string };

/** Which module each name comes from, what is kept, and which chunk it goes in. */
export interface Decisions {
  readonly graph: ModuleGraph;
  readonly links: Links;
  /** The records that name only types, and so make no edge. */
  readonly cuts: ReadonlyMap<Module, ReadonlySet<number>>;
  readonly unloadable: Unloadable;
  readonly usage: Usage;
  readonly chunks: ChunkGraph;
  /** The modules whose sizes had a say in the chunks. */
  readonly weighed: ReadonlySet<Module>;
  readonly ids: Ids;
  /** The same in each build that keeps these decisions. */
  readonly stamp: symbol;
}

/** All that has been decided by the time that code is generated. */
export interface Sealing extends Build, Decisions {
  readonly addresses: ReadonlyMap<Module, AssetAddress>;
  readonly hoisted?: Hoisted;
}
