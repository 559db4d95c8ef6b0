// Does with a config file what `rollup --config` does, which is what `rolldown --config` does too.

import { byteLength } from "../../../core/files/decode.ts";
import { directoryOf, resolvePath } from "../../../core/files/paths.ts";
import type { Entrypoint } from "../../../core/model/asset.ts";
import type { Job, NodeLike } from "../published/adapter.ts";
import { Findings } from "../published/findings.ts";
import { moduleIdOf } from "../published/module-names.ts";
import { OutputFolders } from "../published/output-folders.ts";
import { type Complaint, configFailed, inOwnWords } from "../published/own-words.ts";
import { readConfigs } from "../published/read-configs.ts";
import type { Report } from "../published/report.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { Asset, Chunk, Config, Log, OutputOptions, RollupApi } from "./api.ts";
import { readErrors, readLog } from "./logs.ts";
import { Observer } from "./observer.ts";

/** Rollup or Rolldown, and how they differ. */
export interface Driven extends RollupApi {
  /** Whether a hook may be `{ order, handler }`. */
  readonly ordersHooks: boolean;
  /** Where output goes that names no place. Without one, the command prints it. */
  readonly defaultFolder?: string;
}

interface Run {
  readonly node: NodeLike;
  readonly bundler: Driven;
  readonly findings: Findings;
  readonly folders: OutputFolders;
  complain(complaint: Complaint): void;
}

export async function drive(node: NodeLike, bundler: Driven, { configPath }: Job): Promise<Report> {
  const findings = new Findings();
  const complain = (complaint: Complaint): void =>
    void findings.diagnostics.push(inOwnWords(node.fs, complaint));
  let configs: Config[];
  let folders: OutputFolders;
  try {
    configs = await readConfigs(node, configPath, { _: [], config: configPath });
    const places = configs.flatMap((config) =>
      outputsOf(config).map((output) => folderOf(bundler, config, output)),
    );
    folders = new OutputFolders(
      node.fs,
      places.filter((place) => place !== undefined),
    );
  } catch (error) {
    findings.diagnostics.push(configFailed(node.fs, error, configPath));
    return findings.toReport([]);
  }

  try {
    for (const config of configs) await build(config, { node, bundler, findings, folders, complain });
  } catch (error) {
    // After a trap the bundler's memory cannot be trusted, so this is its own failure and not the project's.
    if (
      error instanceof WebAssembly.RuntimeError ||
      (error as Error | null)?.cause instanceof WebAssembly.RuntimeError
    )
      throw error;
    readErrors(error).forEach(complain);
  }
  return findings.toReport(folders.takeAssets());
}

async function build(config: Config, run: Run): Promise<void> {
  const { node, bundler, findings, complain } = run;
  const observer = new Observer(node.fs, findings, bundler.ordersHooks);
  const warn = (warning: Log | string): void => {
    // Rolldown times its plugins, and would blame the one that watches it.
    if ((warning as Log).code !== "PLUGIN_TIMINGS") complain(readLog("warning", warning));
  };
  const bundle = await bundler.rollup({
    ...config,
    plugins: [observer.plugin, config.plugins ?? []].flat(),
    onwarn: (warning) => (config.onwarn ? config.onwarn(warning, warn) : warn(warning)),
  });
  try {
    for (const given of outputsOf(config)) {
      const isPrinted = folderOf(bundler, config, given) === undefined;
      const { output } = await (isPrinted ? bundle.generate(given) : bundle.write(given));
      const options = observer.outputOptions ?? given;
      readOutput(output, options, isPrinted ? undefined : folderOf(bundler, config, options), observer, run);
      if (isPrinted) break;
    }
  } finally {
    await bundle.close?.();
  }
}

function outputsOf({ output }: Config): OutputOptions[] {
  const outputs = [output ?? []].flat();
  return outputs.length > 0 ? outputs : [{}];
}

function folderOf(
  { defaultFolder }: Driven,
  { cwd = "." }: Config,
  { dir, file }: OutputOptions,
): string | undefined {
  const from = resolvePath(CONTEXT, cwd);
  if (file) return directoryOf(resolvePath(from, file));
  const folder = dir || defaultFolder;
  return folder === undefined ? undefined : resolvePath(from, folder);
}

/** `folder` is undefined for output that was not written. */
function readOutput(
  output: readonly (Chunk | Asset)[],
  options: OutputOptions,
  folder: string | undefined,
  observer: Observer,
  { findings, folders }: Run,
): void {
  const pathOf = (fileName: string): string =>
    folder === undefined ? fileName : resolvePath(folder, fileName);
  const keyOf = (fileName: string): string => folders.nameOf(pathOf(fileName));
  const chunks = output.filter((file) => file.type === "chunk");
  const chunkNames = new Set(chunks.map(({ fileName }) => fileName));
  // The rest are externals.
  const keysOf = (imports: readonly string[]): string[] =>
    imports.filter((name) => chunkNames.has(name)).map(keyOf);
  const styles = output.flatMap(({ fileName }) => (fileName.endsWith(".css") ? [keyOf(fileName)] : []));
  observer.nameChunks(chunks, ({ fileName }) => keyOf(fileName));

  for (const file of output) {
    const printed = folder !== undefined ? undefined : file.type === "chunk" ? file.code : file.source;
    folders.claim(pathOf(file.fileName), file.type === "chunk" ? keyOf(file.fileName) : undefined, printed);
  }
  for (const chunk of chunks) {
    const key = keyOf(chunk.fileName);
    const root = chunk.facadeModuleId ? moduleIdOf(chunk.facadeModuleId) : undefined;
    const modules = Object.entries(chunk.modules).map(([name, { code, renderedLength, removedExports }]) => {
      const id = moduleIdOf(name);
      const known = findings.modules.get(id) ?? { id, file: null };
      findings.modules.set(id, removedExports ? { ...known, removedExports: [...removedExports] } : known);
      return { id, size: code ? byteLength(code) : renderedLength };
    });
    const kind = chunk.isEntry ? "entry" : chunk.isDynamicEntry ? "async" : "shared";
    findings.chunks.set(key, {
      key,
      kind,
      root,
      modules,
      needs: keysOf(chunk.imports),
      lazy: keysOf(chunk.dynamicImports),
    });
    if (!chunk.isEntry || root === undefined) continue;
    findings.addEntry(chunk.name, root, { scripts: [key], styles, ...wayToRun(options, chunk) });
  }
}

function wayToRun(
  { format = "es", name }: OutputOptions,
  chunk: Chunk,
): Pick<Entrypoint, "format" | "libraryGlobal"> {
  if (["es", "esm", "module"].includes(format)) return { format: "module" };
  if (["cjs", "commonjs"].includes(format)) return { format: "commonjs" };
  if (["system", "systemjs"].includes(format)) return { format: "system" };
  if (format === "amd") return { format };
  return name && chunk.exports.length > 0 ? { libraryGlobal: name.split(".") } : {};
}
