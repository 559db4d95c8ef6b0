import type { Severity } from "../../../core/diagnostics/diagnostic.ts";
import { toBytes } from "../../../core/files/decode.ts";
import { directoryOf, resolvePath } from "../../../core/files/paths.ts";
import { LineIndex, type Range } from "../../../core/files/place.ts";
import type { NodeLike, StartAdapter } from "../published/adapter.ts";
import { Findings } from "../published/findings.ts";
import { moduleIdOf } from "../published/module-names.ts";
import { OutputFolders } from "../published/output-folders.ts";
import { type Complaint, configFailed, inOwnWords, thrownAt } from "../published/own-words.ts";
import { readConfigs } from "../published/read-configs.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { Config, EsbuildApi, Location, Message, Plugin, Result } from "./api.ts";
import { loadEsbuild } from "./load.ts";
import { readMetafile, STANDARD_OUTPUT } from "./metafile.ts";

export const start: StartAdapter = async (node) => {
  const { api, exited } = await loadEsbuild(node);
  node.provide("esbuild", api);

  return async ({ configPath }) => {
    const findings = new Findings();
    let configs: Config[];
    let folders: OutputFolders;
    try {
      configs = (await readConfigs<Config>(node, configPath)).map((config) => ({
        absWorkingDir: CONTEXT,
        ...config,
      }));
      folders = new OutputFolders(node.fs, configs.flatMap(foldersOf));
    } catch (error) {
      findings.diagnostics.push(configFailed(node.fs, error, configPath));
      return findings.toReport([]);
    }
    for (const config of configs) {
      const hasBuilt = await Promise.race([build(api, config, node.fs, findings, folders), exited]);
      if (!hasBuilt) break;
    }
    return findings.toReport(folders.takeAssets());
  };
};

function foldersOf({ absWorkingDir = CONTEXT, outdir, outfile }: Config): string[] {
  if (outfile) return [directoryOf(resolvePath(absWorkingDir, outfile))];
  return outdir ? [resolvePath(absWorkingDir, outdir)] : [];
}

async function build(
  api: EsbuildApi,
  given: Config,
  fs: NodeLike["fs"],
  findings: Findings,
  folders: OutputFolders,
): Promise<boolean> {
  let config = given;
  const entryRequests: string[] = [];
  // It goes first, and answers nothing.
  const observer: Plugin = {
    name: "glasspack",
    setup(hooks) {
      // Later plugins may change these.
      config = hooks.initialOptions;
      findings.called({ phase: "options", hook: "setup" });
      const idOf = (namespace: string, path: string): string =>
        namespace === "file" || namespace === "" ? moduleIdOf(path) : `${namespace}:${path}`;
      hooks.onStart(() => void findings.called({ phase: "make", hook: "onStart" }));
      hooks.onResolve({ filter: /(?:)/ }, ({ path, importer, namespace, kind }) => {
        if (kind === "entry-point") entryRequests.push(path);
        findings.called({
          phase: "make",
          hook: "onResolve",
          request: path,
          ...(importer && { module: idOf(namespace, importer) }),
        });
      });
      hooks.onLoad({ filter: /(?:)/ }, ({ path, namespace, suffix = "" }) => {
        findings.called({ phase: "make", hook: "onLoad", module: idOf(namespace, path + suffix) });
      });
      hooks.onEnd(({ outputFiles = [] }) => {
        findings.called({ phase: "emit", hook: "onEnd" });
        // The build for browsers writes nothing, and the next plugin may look for the files.
        for (const { path, contents } of outputFiles) {
          if (path === STANDARD_OUTPUT) continue;
          fs.mkdirSync(directoryOf(path), { recursive: true });
          fs.writeFileSync(path, contents);
        }
      });
    },
  };

  const plugins = [observer, given.plugins ?? []].flat();
  const result = await api
    .build({ ...given, plugins, write: false, metafile: true, logLevel: "silent" })
    .catch((error: unknown) => {
      if (!Array.isArray((error as Result).errors)) throw error;
      return error as Result;
    });
  const directory = config.absWorkingDir ?? CONTEXT;
  const complaints = [
    ...result.errors.map((message) => readMessage("error", message, directory)),
    ...result.warnings.map((message) => readMessage("warning", message, directory)),
  ];
  findings.diagnostics.push(...complaints.map((complaint) => inOwnWords(fs, complaint)));
  if (result.errors.length > 0) return false;

  readMetafile(result, { config, directory, entryRequests, fs, findings, folders });
  return true;
}

function readMessage(
  severity: Severity,
  { id, pluginName, text, location, notes, detail }: Message,
  directory: string,
): Complaint {
  const noted = notes.map((note) => (note.location ? `${note.text} ${placeOf(note.location)}` : note.text));
  const words = {
    severity,
    code: id || severity.toUpperCase(),
    message: pluginName ? `${text} [plugin ${pluginName}]` : text,
  };
  // For what was thrown, esbuild's place and notes come from stacks that lead into this thread's own code.
  if (detail instanceof Error) return { ...thrownAt(detail), ...words };
  const message = [words.message, ...noted.filter(Boolean)].join("\n");
  if (!location) return { ...words, message };
  return {
    ...words,
    message,
    path: resolvePath(directory, location.file),
    find: (source) => rangeOf(source, location),
  };
}

function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

function rangeOf(text: string, { line, column, length, lineText }: Location): Range {
  const lineStart = new LineIndex(text).offsetOf({ line, column: 1 });
  const offsetOf = (bytes: number): number =>
    lineStart + new TextDecoder().decode(toBytes(lineText).subarray(0, bytes)).length;
  return { start: offsetOf(column), end: offsetOf(column + length) };
}
