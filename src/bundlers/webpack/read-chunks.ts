import { resolvePath } from "../../../core/files/paths.ts";
import type { Entrypoint } from "../../../core/model/asset.ts";
import type { ChunkKind } from "../../../core/model/steps.ts";
import type { Findings } from "../published/findings.ts";
import type { OutputFolders } from "../published/output-folders.ts";
import type { ChunkId, Compilation, Library, Output, StatsChunk, StatsJson } from "./api.ts";
import type { Graph } from "./read-modules.ts";

interface Reading {
  readonly graph: Graph;
  readonly findings: Findings;
  readonly folders: OutputFolders;
  readonly written: ReadonlySet<string>;
  /** Tells apart the chunks of several configs. */
  readonly prefix: string;
}

const GLOBAL_TYPES = /^(?:var|assign(?:-properties)?|this|window|self|global|umd2?)$/;

export function readChunks(
  { chunks = [], entrypoints = {} }: StatsJson,
  compilation: Compilation,
  reading: Reading,
): void {
  const { graph, findings, folders, written, prefix } = reading;
  const { options } = compilation.compiler;
  const folder = compilation.getPath(options.output.path, {});
  const pathOf = (file: string): string => resolvePath(folder, file.replace(/[?#].*/s, ""));
  const byId = new Map(chunks.map((chunk) => [chunk.id, chunk]));
  const keyOf = ({ id, names }: StatsChunk): string => `${prefix}${names[0] ?? id}`;
  const entryOf = ({ names }: StatsChunk): string | undefined =>
    names.find((name) => Object.hasOwn(entrypoints, name));
  const kindOf = (chunk: StatsChunk): ChunkKind => {
    if (entryOf(chunk) !== undefined) return "entry";
    if (chunk.initial) return chunk.entry ? "runtime" : "shared";
    return chunk.reason?.startsWith("split chunk") ? "shared" : "async";
  };
  const requestOf = (entry: string = ""): string =>
    compilation.entries.get(entry)?.dependencies.at(-1)?.request ?? "";
  const chunksOf = (ids: readonly ChunkId[] = []): StatsChunk[] => ids.flatMap((id) => byId.get(id) ?? []);

  for (const path of written) folders.claim(path);
  for (const chunk of chunks) {
    const [key, kind, entry] = [keyOf(chunk), kindOf(chunk), entryOf(chunk)];
    const modules = [...(graph.members.get(chunk.id) ?? [])].map(([id, size]) => ({ id, size }));
    const leads = kind === "entry" || kind === "async";
    const starts = graph.starts.get(entry ?? null) ?? graph.starts.get(requestOf(entry));
    const root = leads
      ? starts?.findLast((id) => entry !== undefined || graph.members.get(chunk.id)?.has(id))
      : undefined;
    // A part that was split off a lazy chunk is reached through what is left of that chunk, if anything is.
    const isReachedOtherwise = (child: StatsChunk): boolean =>
      kindOf(child) === "shared" && chunksOf(child.siblings).some((sibling) => kindOf(sibling) === "async");
    const needs = chunksOf(entry === undefined ? chunk.siblings : entrypoints[entry]!.chunks);
    const lazy = chunksOf(chunk.children).filter((child) => !child.initial && !isReachedOtherwise(child));
    findings.chunks.set(key, {
      key,
      kind,
      root,
      modules,
      needs: leads ? needs.filter((other) => other !== chunk).map(keyOf) : [],
      lazy: leads ? lazy.map(keyOf) : [],
    });
    for (const path of chunk.files.map(pathOf)) if (written.has(path)) folders.claim(path, key);

    if (entry === undefined || root === undefined) continue;
    const files = entrypoints[entry]!.assets.map(({ name }) => pathOf(name)).filter((path) =>
      written.has(path),
    );
    const named = (pattern: RegExp): string[] =>
      files.filter((path) => pattern.test(path)).map((path) => folders.nameOf(path));
    const library = options.entry?.[entry]?.library ?? options.output.library;
    const loading = {
      scripts: named(/\.[cm]?js$/),
      styles: named(/\.css$/),
      ...formatOf(options.output, library),
    };
    findings.addEntry(entry, root, loading);
  }
}

function formatOf(
  output: Output,
  { type = "", name }: Library = {},
): Pick<Entrypoint, "format" | "libraryGlobal"> {
  if (output.module) return { format: "module" };
  if (type.startsWith("amd")) return { format: "amd" };
  if (type === "system") return { format: "system" };
  if (type.startsWith("commonjs") || output.chunkFormat === "commonjs") return { format: "commonjs" };
  const path = typeof name === "object" && !Array.isArray(name) ? name.root : name;
  return GLOBAL_TYPES.test(type) && path !== undefined ? { libraryGlobal: [path].flat() } : {};
}
