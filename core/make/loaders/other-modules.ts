// `this.loadModule` and `this.importModule`: a loader asks for another module's text, or for its exports.

import type { ModuleTarget } from "../../model/module-target.ts";
import { loadSource } from "../load-source.ts";
import type { ImportSettings, LoadedSource } from "../loaded-source.ts";
import type { LoaderRun } from "./loader-run.ts";

/** The text as its own loaders leave it, their map, and the module. */
export async function loadModule(request: string, run: LoaderRun): Promise<unknown[]> {
  const target = await find(request, run);
  const loading = [...(run.build.loading ?? []), run.target.id];
  if (loading.includes(target.id)) throw new Error(`${target.id} is needed in order to build itself.`);
  // It is no part of the graph, so it has no steps.
  const loaded = await loadSource(target, { ...run.build, record: undefined, loading });
  dependOn(loaded, run);
  run.emitted.push(...loaded.emitted);
  const error = loaded.diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  const resource = target.resolved.kind === "file" ? target.resolved.path + target.resolved.query : undefined;
  return [loaded.content, loaded.origin.maps?.[0] ?? null, { type: target.type, resource }];
}

export async function importModule(
  request: string,
  settings: ImportSettings,
  run: LoaderRun,
): Promise<unknown> {
  // "a.css.webpack[javascript/auto]!=!rest" is how loaders ask for the rest of their chain, and no rule's loaders.
  const plain = request.replace(/^[^!]*\.webpack\[javascript\/\w+\]!=!(?:-?!+)?/, "!!");
  const { exports, emitted, built } = await run.build.importModule(await find(plain, run), settings);
  for (const module of built) dependOn(module, run);
  run.emitted.push(...emitted);
  return exports;
}

async function find(request: string, run: LoaderRun): Promise<ModuleTarget> {
  run.build.modules.userCode.showLife();
  run.listsFiles = true;
  const result = await run.build.factory.create({ request, kind: "import", importer: run.target });
  if ("problem" in result) throw new Error(result.problem.message);
  return result.target;
}

function dependOn(other: Pick<LoadedSource, "dependencies" | "cacheable">, run: LoaderRun): void {
  for (const path of other.dependencies) run.depend(path);
  run.cacheable &&= other.cacheable;
}
