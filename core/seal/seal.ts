// Seal turns the module graph into assets. Each pass reads what the ones before it decided, and changes none of it.

import type { Build } from "../model/build.ts";
import type { ModuleGraph } from "../model/module-graph.ts";
import type { Assets } from "./assets.ts";
import { assignIds, type Ids } from "./chunk/assign-ids.ts";
import { buildChunkGraph } from "./chunk/build-chunk-graph.ts";
import type { ChunkGraph } from "./chunk/chunk-graph.ts";
import { removeEmptyChunks, splitSharedChunks } from "./chunk/split-chunks.ts";
import { generateModules, type CodegenCache } from "./generate/generate-modules.ts";
import { KeptDecisions } from "./keep/kept-decisions.ts";
import { findUnloadable } from "./link/find-unloadable.ts";
import { linkExports } from "./link/link-exports.ts";
import { DOWNLEVEL } from "./optimise/downlevel.ts";
import type { FindGenerated } from "./minify/outline.ts";
import { rehash } from "./optimise/rehash.ts";
import { rewriteAssets, type RewriteCache } from "./optimise/rewrite-assets.ts";
import { addSourceMaps } from "./optimise/source-maps.ts";
import { renderChunks } from "./render/render-chunks.ts";
import { renderFiles } from "./render/render-files.ts";
import { renderHtml } from "./render/render-html.ts";
import type { Decisions } from "./sealing.ts";
import { shake } from "./shake/shake.ts";
import { keepEverything } from "./shake/usage.ts";
import { makeHotUpdate, takeHotSnapshot, type HotSnapshot, type HotUpdate } from "./styles/esm/hot-update.ts";
import type { RuntimeStyle } from "./styles/runtime-style.ts";
import { loadStyle } from "./styles/styles.ts";

/** What seal keeps from one build to the next. */
export class SealCache {
  readonly decisions = new KeptDecisions();
  readonly codegen: CodegenCache = new WeakMap();
  readonly rewrites: RewriteCache = new Map();
  hot: HotSnapshot | undefined;

  constructor(hot?: HotSnapshot) {
    this.hot = hot;
  }
}

/** The moments of seal that plugins hear of. */
export interface SealHooks {
  beforeLinking(): void;
  beforeChunks(): void;
  beforeSplitting(chunks: ChunkGraph): void;
  afterIds(ids: Ids): void;
  /** Runs the taps that have not run yet, up to and including this stage. */
  processAssets(lastStage: number): Promise<void>;
  afterAssets(): Promise<void>;
}

export interface SealBuild extends Build {
  readonly hooks?: SealHooks;
  readonly assets: Assets;
  readonly sealCache: SealCache;
  readonly hasErrors: () => boolean;
}

interface Sealed {
  readonly chunks: ChunkGraph;
  readonly hotUpdate: HotUpdate | null;
}

/** Gives nothing for a graph with errors. */
export async function seal(graph: ModuleGraph, build: SealBuild): Promise<Sealed | undefined> {
  const { options, assets, sealCache, hooks } = build;
  const style = await loadStyle(options);
  // Shaking and a style's limits look inside each module, and a plugin must hear of every pass.
  const mayKeep = !options.optimization.usedExports && !style.checkLimits && !hooks && !build.hasErrors();
  const decisions = mayKeep
    ? sealCache.decisions.reuseOr(graph, build, (watched) => decide(graph, style, watched))
    : decide(graph, style, build);
  if (!decisions) return undefined;

  const addresses = renderFiles(decisions.ids.modules.keys(), assets, { options, graph });
  const decided = { ...build, ...decisions, addresses };
  const hoister = options.optimization.concatenateModules ? await import("./hoist/hoist.ts") : undefined;
  const sealing = { ...decided, hoisted: hoister?.hoist(decided) };
  const generated = generateModules(sealing, style, sealCache.codegen);
  const rendering = renderChunks(sealing, generated, style, assets);
  const checkPages = await renderHtml(sealing, assets);

  const rendered = assets.all;
  await finishAssets(build, (id) => generated.get(graph.modules.get(id)!));
  await hooks?.afterAssets();
  checkPages?.();

  // Code is compared as it was rendered. A plugin may have written the page since.
  const pages = assets.all.filter(({ filename }) => filename === "index.html");
  const snapshot = options.hot ? takeHotSnapshot(rendering, [...rendered, ...pages]) : undefined;
  const hotUpdate = snapshot && sealCache.hot ? makeHotUpdate(sealCache.hot, snapshot, rendering) : null;
  if (!build.hasErrors()) sealCache.hot = snapshot;
  return { chunks: decisions.chunks, hotUpdate };
}

/** A graph with errors is linked all the same, so that one fault does not hide another. */
function decide(graph: ModuleGraph, style: RuntimeStyle, build: SealBuild): Decisions | undefined {
  const { options, hooks } = build;
  hooks?.beforeLinking();
  const { links, unlinkable, cuts } = linkExports(graph, build);
  if (build.hasErrors()) return undefined;

  const unloadable = findUnloadable(graph, unlinkable, build);
  const { broken } = unloadable;
  const usage = options.optimization.usedExports
    ? shake(graph, links, broken, build)
    : keepEverything(graph, broken);
  style.checkLimits?.({ ...build, graph, links, unloadable, usage });
  if (build.hasErrors()) return undefined;

  hooks?.beforeChunks();
  const chunks = buildChunkGraph(graph, style.withoutLazyEdges?.(usage) ?? usage, build);
  hooks?.beforeSplitting(chunks);
  const weighed = splitSharedChunks(chunks, build);
  removeEmptyChunks(chunks, build);
  const ids = assignIds(chunks, build, style.moduleIds?.(graph, usage));
  hooks?.afterIds(ids);
  return { graph, links, cuts, unloadable, usage, chunks, weighed, ids, stamp: Symbol() };
}

/** Each pass runs at the stage of `processAssets` that webpack gives its like. */
async function finishAssets(build: SealBuild, generatedOf: FindGenerated): Promise<void> {
  const { options, assets, sealCache, hooks } = build;
  await hooks?.processAssets(300);
  if (options.target === "es5") await rewriteAssets(DOWNLEVEL, assets, sealCache.rewrites, build);
  await hooks?.processAssets(400);
  if (options.optimization.minimize) {
    const { minifierFor } = await import("./minify/minify.ts");
    await rewriteAssets(minifierFor(build, generatedOf), assets, sealCache.rewrites, build);
  }
  await hooks?.processAssets(500);
  addSourceMaps(assets, build);
  await hooks?.processAssets(2500);
  rehash(assets);
}
