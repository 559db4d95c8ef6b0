import { diagnose } from "../diagnostics/diagnostic.ts";
import { syntaxError } from "../diagnostics/make-problems.ts";
import type { Build } from "../model/build.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { ResolvedFile } from "../model/resolution.ts";
import type { Derivation } from "../model/steps.ts";
import { SourceError } from "../syntax/parse.ts";
import type { Derived } from "./derived.ts";
import type { LoadedSource } from "./loaded-source.ts";

type Deriver = (code: string, file: ResolvedFile, build: Build, target: ModuleTarget) => Promise<Derived>;

const DERIVERS: Readonly<Record<Derivation, Deriver>> = {
  "css-names": async (code, { path }, build, { css }) =>
    (await import("./styles/css-module.ts")).toLocalSheet(code, path, build, css?.modules),
  "css-exports": async (code, { path }, build, { css }) =>
    (await import("./styles/css-module.ts")).toExports(code, path, build, css?.modules),
  "css-text": async (code, { path }, build) =>
    (await import("./styles/css-text.ts")).toText(code, path, build),
  "page-part": async (_, file, build) => (await import("./page/parse-page.ts")).cutOutPart(file, build),
  worker: async (code, file) => (await import("./requests/worker-import.ts")).toWorkerImport(code, file),
};

/** Makes a module's code from the text of a style sheet or a page. */
export async function derive(
  how: Derivation,
  target: ModuleTarget,
  loaded: LoadedSource,
  build: Build,
): Promise<LoadedSource> {
  if (loaded.content === null) return loaded;
  const { id, resolved } = target;
  const { code: before, file } = loaded.origin;
  try {
    const derived = await DERIVERS[how](before, resolved as ResolvedFile, build, target);
    const { code: after } = derived;
    build.record?.({ kind: "transform", module: id, by: [how], before, after });
    return {
      ...loaded,
      content: after,
      origin: loaded.origin.changedTo(after, derived.mapTo(file)),
      dependencies: [...loaded.dependencies, ...derived.dependencies],
      listsFiles: true,
      // Of two modules from one file, one is enough to speak of it.
      diagnostics: how === "css-exports" || how === "page-part" ? [] : loaded.diagnostics,
    };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const fault = diagnose("error", syntaxError(error.message), loaded.origin.siteOf(error.range, id));
    return { ...loaded, content: null, cacheable: false, diagnostics: [...loaded.diagnostics, fault] };
  }
}
