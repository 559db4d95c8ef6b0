// With the loaders a, b and c, the calls go out along the top and come back along the bottom:
//
//   a.pitch -> b.pitch -> c.pitch -> read the file
//                 |                        |
//   a    <-------- b    <-   c    <--------+        A pitch that returns a value turns back early: b's goes to a.

import type { StandIns } from "../../config/stand-ins/stand-ins.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { loaderGaveNothing } from "../../diagnostics/extensions-problems.ts";
import { decodeText } from "../../files/decode.ts";
import { relativePath } from "../../files/paths.ts";
import type { SourceMap } from "../../files/source-map.ts";
import type { ModuleTarget } from "../../model/module-target.ts";
import type { Origin } from "../../model/origin.ts";
import { isText, START, type LoadBuild, type LoadedSource } from "../loaded-source.ts";
import { readLoaderMap } from "./loader-map.ts";
import { LoaderRun, type LoaderFunction } from "./loader-run.ts";

/** What one loader hands to the next: content, then a source map, then anything that the two agree on. */
type Handover = unknown[];

type Output = Pick<LoadedSource, "content" | "origin">;

type Context = Record<string, unknown>;

export async function runLoaders(
  target: ModuleTarget,
  saved: Origin,
  build: LoadBuild,
): Promise<LoadedSource> {
  const run = new LoaderRun(target, build);
  const standIns = await build.modules.standIns(build.options.context);
  const { makeLoaderContext } = await import("./loader-context.ts");
  const context = makeLoaderContext(run, standIns) as Context;
  run.depend(run.file.path);

  try {
    const pitched = await pitchLoaders(run, context);
    const turn = pitched ? run.index : run.chain.length;
    const [content, map] = await applyLoaders(run, context, standIns, turn, pitched ?? [readResource(run)]);
    if (isContent(content)) return finish(run, saved, toOutput(run, saved, content, readLoaderMap(map, run)));
    run.problems.push({ severity: "error", problem: loaderGaveNothing(run.who) });
  } catch (error) {
    const { problem } = build.modules.explain("LOADER_ERROR", run.who, error, build.options.context);
    run.problems.push({ severity: "error", problem });
  }
  return finish(run, saved, { content: null, origin: saved });
}

/** Left to right. Gives what a pitch returned, if one did. */
async function pitchLoaders(run: LoaderRun, context: Context): Promise<Handover | undefined> {
  for (const [index, link] of run.chain.entries()) {
    run.index = index;
    await loadLoader(run);
    if (!link.pitch) continue;
    const values = [context.remainingRequest, context.previousRequest, link.data];
    const result = await callLoader(run, link.pitch, context, values);
    const turnsBack = result.some((value) => value !== undefined);
    const after = turnsBack ? describe(result[0]) : null;
    run.build.record?.({ kind: "loader", ...run.subject, stage: "pitch", before: null, after });
    if (turnsBack) return result;
  }
  return undefined;
}

/** Right to left, through the loaders before `turn`. */
async function applyLoaders(
  run: LoaderRun,
  context: Context,
  standIns: StandIns,
  turn: number,
  first: Handover,
): Promise<Handover> {
  let handover = first;
  for (let index = turn - 1; index >= 0; index--) {
    run.index = index;
    const { normal, raw } = run.current;
    if (!normal) continue;
    const [content, ...rest] = handover;
    const input = !isContent(content)
      ? content
      : raw
        ? standIns.Buffer.from(content as string)
        : toText(content);
    handover = await callLoader(run, normal, context, [input, ...rest]);
    const [before, after] = [describe(input), describe(handover[0])];
    run.build.record?.({ kind: "loader", ...run.subject, stage: "normal", before, after });
  }
  return handover;
}

async function loadLoader(run: LoaderRun): Promise<void> {
  const link = run.current;
  const { modules, options } = run.build;
  const exports = Object(await modules.load(link.path, run.who, options.context));
  const normal: unknown = typeof exports === "function" ? exports : exports.default;
  link.normal = typeof normal === "function" ? (normal as LoaderFunction) : undefined;
  link.pitch = exports.pitch ?? Object(normal).pitch;
  link.raw = exports.raw ?? Object(normal).raw;
  if (!link.normal && typeof link.pitch !== "function") throw new Error("it does not export a function.");
}

/** A loader answers in one of three ways: it returns, it settles a promise, or it calls back. */
function callLoader(
  run: LoaderRun,
  loader: LoaderFunction,
  context: Context,
  values: unknown[],
): Promise<Handover> {
  const call = (resolve: (handover: Handover) => void, reject: (error: unknown) => void): void => {
    let callsBack = false;
    const callback = (error: unknown, ...handover: Handover): void =>
      error ? reject(error) : resolve(handover);
    context.callback = callback;
    context.async = () => {
      callsBack = true;
      return callback;
    };
    const returned = loader.apply(context, values);
    Promise.resolve(returned).then((value) => callsBack || resolve([value]), reject);
  };
  return run.build.modules.userCode.wait(run.who, () => new Promise(call));
}

function readResource({ build, file, target, chain }: LoaderRun): Uint8Array {
  const content = build.files.read(file.path);
  build.record?.({
    kind: "read",
    module: target.id,
    file: relativePath(build.options.context, file.path),
    size: content.bytes.length,
    encoding: chain.at(-1)?.raw ? "binary" : content.decoded.encoding,
  });
  return content.bytes;
}

function toOutput(
  { file, target }: LoaderRun,
  saved: Origin,
  content: string | Uint8Array,
  map?: SourceMap,
): Output {
  if (!isText(target)) return { content, origin: saved.changedTo("", undefined) };
  const text = toText(content);
  // In webpack a .json file stays JSON through its loaders, so some of them give JSON back.
  const isJson = file.path.endsWith(".json") && target.type === "javascript/auto" && parsesAsJson(text);
  const code = isJson ? `module.exports = ${text};` : text;
  return { content: code, origin: saved.changedTo(code, map) };
}

function finish(run: LoaderRun, saved: Origin, output: Output): LoadedSource {
  const loaderFiles = run.chain.flatMap(({ path }) => run.build.modules.dependenciesOf(path));
  const site = saved.siteOf(START, run.target.id);
  return {
    ...output,
    dependencies: [...new Set([...run.dependencies, ...loaderFiles])],
    // A failure may have a cause that nobody named, so the next build tries again.
    cacheable: run.cacheable && output.content !== null,
    listsFiles: run.listsFiles,
    // A copy, since a loader that was given up may still be at work.
    emitted: [...run.emitted],
    diagnostics: run.problems.map(({ severity, problem }) => diagnose(severity, problem, site)),
  };
}

function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === "string" || value instanceof Uint8Array;
}

function toText(content: string | Uint8Array): string {
  return typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeText(content).text;
}

function describe(content: unknown): string {
  if (typeof content === "string") return content;
  return content instanceof Uint8Array
    ? `(${content.length} bytes)`
    : `(${content === undefined ? "nothing" : "not text"})`;
}

function parsesAsJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
