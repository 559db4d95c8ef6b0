import type { Entrypoint } from "../../model/asset.ts";
import type { Module } from "../../model/module.ts";
import type { ChunkKind } from "../../model/steps.ts";
import type { OutputOptions } from "../../options/compiler-options.ts";
import { libraryNameOf } from "../../options/library.ts";
import type { Assets } from "../assets.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import { workersOf } from "../chunk/workers.ts";
import { findComponents } from "../components.ts";
import type { CodegenModule } from "../generate/codegen-module.ts";
import { mapOfSegments } from "../optimise/source-maps.ts";
import type { Sealing } from "../sealing.ts";
import type { ChunkFiles, RenderedScript, Rendering, RuntimeStyle } from "../styles/runtime-style.ts";
import { nameChunkFile, type ChunkFileKind } from "./chunk-filenames.ts";
import { renderStyles } from "./render-styles.ts";

/** A runtime names the files that it loads, and a name can hold a hash of the content, so those come first. */
const ORDER: readonly ChunkKind[] = ["shared", "async", "worker", "runtime", "entry"];

/** Turns each chunk into a script, and a stylesheet if it has CSS. */
export function renderChunks(
  sealing: Sealing,
  generated: ReadonlyMap<Module, CodegenModule>,
  style: RuntimeStyle,
  assets: Assets,
): Rendering {
  const chunkFiles = new Map<Chunk, ChunkFiles>();
  const inTable = findTableModules(sealing);
  for (const module of sealing.hoisted?.outOfTable ?? []) inTable.delete(module);
  const rendering: Rendering = { ...sealing, generated, chunkFiles, inTable };

  const addFile = (
    chunk: Chunk,
    kind: ChunkFileKind,
    { text, probedRuntime }: RenderedScript,
    from = generated,
  ): void => {
    const { source, segments, checkpoints } = text;
    const named = nameChunkFile(chunk, kind, sealing, source);
    const map = sealing.options.devtool
      ? { map: mapOfSegments(text, (id) => from.get(sealing.graph.modules.get(id)!)) }
      : {};
    const asset = {
      ...named,
      source,
      chunk: chunk.key,
      segments,
      ...(checkpoints.length > 0 && { checkpoints }),
      ...map,
      ...(probedRuntime && { probedRuntime }),
    };
    assets.add(text.describes(asset), kind);
    chunkFiles.set(chunk, { ...chunkFiles.get(chunk), [kind]: named.filename });
  };

  const workers = findComponents(sealing.chunks.workers.values(), (worker) =>
    workersOf([worker], sealing),
  ).flat();
  for (const chunk of [
    ...new Set([...workers.map(({ main }) => main), ...sealing.chunks.chunks.values()]),
  ].sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))) {
    if (chunk.stylesheets.length > 0) {
      const styles = renderStyles(chunk.stylesheets, chunk, sealing);
      addFile(chunk, "styles", styles, styles.generated);
    }
    addFile(chunk, "script", style.renderScript(chunk, rendering));
  }

  assets.entrypoints = sealing.chunks.entries.map(({ name, runtime, main, chunks }) => {
    const files = (runtime === main ? chunks : [runtime, ...chunks]).map((chunk) => chunkFiles.get(chunk)!);
    return {
      name,
      scripts: files.map(({ script }) => script!),
      styles: files.flatMap(({ styles }) => styles ?? []),
      ...formatOf(name, sealing.options.output),
    };
  });
  return rendering;
}

function formatOf(
  entry: string,
  { module, library }: OutputOptions,
): Pick<Entrypoint, "format" | "libraryGlobal"> {
  if (module || library?.type === "commonjs2") return { format: module ? "module" : "commonjs" };
  return library?.name.length ? { libraryGlobal: libraryNameOf(entry, library) } : {};
}

function findTableModules({ graph, usage, ids }: Sealing): Set<Module> {
  const inTable = new Set(graph.entryModules());
  for (const module of ids.modules.keys())
    if (module.format !== "css" && module.format !== "asset") inTable.add(module);
  if (inTable.size === ids.modules.size) return inTable;

  for (const module of ids.modules.keys()) {
    module.records.forEach(({ kind, local, exported }, index) => {
      const target = graph.targetOf(module, index);
      const onlyApplies =
        target?.format === "css" &&
        kind !== "dynamic" &&
        kind !== "require" &&
        (local ?? exported) === undefined;
      if (target && usage.kept.has(target) && kind !== "url" && kind !== "hot" && !onlyApplies)
        inTable.add(target);
    });
  }
  return inTable;
}
