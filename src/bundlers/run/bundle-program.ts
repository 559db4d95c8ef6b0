import { decodeText } from "../../../core/files/decode.ts";
import { baseName } from "../../../core/files/paths.ts";
import type { CompilerOptions } from "../../../core/options/compiler-options.ts";
import type { FileData, ProjectFiles } from "../../project/project.ts";
import type { Build } from "../../project/build.ts";
import { watchedIn } from "../../project/watched.ts";
import type { Guard } from "../../sandbox/guard/run-copies.ts";
import type { RunCopy } from "../../sandbox/guard/run-copy.ts";
import { isScript, type Program } from "../../sandbox/program.ts";
import { obstaclesToRunning, pageOf } from "./program-page.ts";

export interface PreparedRun {
  readonly build: Build;
  readonly program: Omit<Program, "patience">;
  /** By path: where a script's runtime was swapped for the probed one. */
  readonly swaps: ReadonlyMap<string, RunCopy["swap"]>;
}

export function textOf(data: FileData): string {
  return typeof data === "string" ? data : decodeText(data).text;
}

export function optionsOf({ trace }: Build): Partial<CompilerOptions> {
  const step = trace.find((candidate) => candidate.kind === "normalise-options");
  return step?.normalised ?? {};
}

/** The project's files that the page names, and those that its style sheets name in turn. */
export function filesNamedBy(html: string, files: ProjectFiles): Map<string, FileData> {
  const named = new Map<string, FileData>();
  const texts = [html];
  for (const text of texts) {
    for (const [path, data] of files) {
      const name = baseName(path);
      if (named.has(path) || !(text.includes(name) || text.includes(encodeURIComponent(name)))) continue;
      named.set(path, data);
      if (path.endsWith(".css")) texts.push(textOf(data));
    }
  }
  return named;
}

/** Puts a program together from the build's page and the `served` files, with every script guarded. */
export async function prepareRun(
  build: Build,
  guard: Guard,
  served: ReadonlyMap<string, FileData>,
  native?: Program["native"],
): Promise<PreparedRun> {
  const html = pageOf(build);
  const files = new Map([...filesNamedBy(html, build.files), ...served]);
  const modules = new Set(native?.modules.filter((path) => !path.endsWith(".json")));
  const assets = new Map(native ? [] : build.assets.map((asset) => [asset.filename, asset]));
  const paths = [...files.keys()].filter((path) => isScript(path) || modules.has(path));
  const copies = await guard(
    paths.map((path) => ({
      code: textOf(files.get(path)!),
      probedRuntime: assets.get(path)?.probedRuntime,
      checkpoints: assets.get(path)?.checkpoints,
      modules: assets.get(path)?.segments?.filter(({ kind }) => kind === "module"),
    })),
  );

  const swaps = new Map<string, RunCopy["swap"]>();
  paths.forEach((path, index) => {
    files.set(path, copies[index]!.code);
    swaps.set(path, copies[index]!.swap);
  });
  const publicPath = String(optionsOf(build).output?.publicPath ?? "").replace(/^auto$/, "");
  const entries = native
    ? native.entries.map((path) => ({ name: path, path, format: "module" as const }))
    : build.entrypoints.flatMap(({ name, scripts, format, libraryGlobal }) =>
        scripts.slice(-1).map((path) => ({ name, path, format, libraryGlobal })),
      );
  const obstacles = native ? [] : obstaclesToRunning(build);
  return { build, swaps, program: { html, files, publicPath, entries, obstacles, native } };
}

export function prepareBundle(build: Build, guard: Guard): Promise<PreparedRun> {
  // Another bundler leaves public/ to its development server.
  const served = [...(watchedIn(build) ? build.files : [])].flatMap(([path, data]) =>
    path.startsWith("public/") ? [[path.slice("public/".length), data] as const] : [],
  );
  const assets = build.assets.map(({ filename, source }) => [filename, source] as const);
  return prepareRun(build, guard, new Map([...served, ...assets]));
}
