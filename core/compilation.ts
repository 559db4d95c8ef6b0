import { diagnose, type Diagnostic } from "./diagnostics/diagnostic.ts";
import { OptionFunctionError } from "./diagnostics/extensions-problems.ts";
import { internalError } from "./diagnostics/seal-problems.ts";
import { emit, type EmitBuild } from "./emit/emit.ts";
import { make, type MakeBuild } from "./make/make.ts";
import type { ModuleFactory } from "./make/module-factory.ts";
import type { Entrypoint, GeneratedAsset } from "./model/asset.ts";
import { ModuleGraph } from "./model/module-graph.ts";
import type { Phase, Step, StepReport } from "./model/steps.ts";
import type { CompilerOptions } from "./options/compiler-options.ts";
import { toJsonValue } from "./options/json-value.ts";
import type { BuildHooks } from "./plugins/build-hooks.ts";
import { Assets } from "./seal/assets.ts";
import { ChunkGraph } from "./seal/chunk/chunk-graph.ts";
import { seal, type SealBuild } from "./seal/seal.ts";
import type { HotUpdate } from "./seal/styles/esm/hot-update.ts";
import type { Setup } from "./setup.ts";

type PhaseBuild = MakeBuild & SealBuild & EmitBuild & { readonly hooks: BuildHooks | undefined };
type OwnToBuild = "record" | "report" | "assets" | "hasErrors" | "hooks" | "importModule";

/** What the compiler lends to each of its builds. */
export interface Resources extends Omit<PhaseBuild, OwnToBuild> {
  readonly factory: ModuleFactory;
  readonly setup: Setup;
  readonly optionDiagnostics: readonly Diagnostic[];
}

/** One build: make finds the modules, seal turns them into assets, and emit writes those. */
export class Compilation {
  readonly options: CompilerOptions;
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Every step taken, with the option `trace: true`. */
  readonly trace: Step[] = [];
  /** Milliseconds. */
  readonly timings: Record<Phase, number> = { options: 0, make: 0, seal: 0, emit: 0 };
  moduleGraph = new ModuleGraph();
  chunkGraph = new ChunkGraph();
  /** None when there are errors. */
  assets: GeneratedAsset[] = [];
  entrypoints: Entrypoint[] = [];
  /** With the option `hot: true`, the difference from the last build that had no errors. */
  hotUpdate: HotUpdate | null = null;
  #phase: Phase = "options";

  constructor(options: CompilerOptions) {
    this.options = options;
  }

  async run(resources: Resources): Promise<void> {
    await this.#during("options", () => this.#reportOptions(resources));
    if (this.errors.length > 0) return;

    const build = this.#prepareBuild(resources);
    await this.#during("make", () => this.#make(build));
    await this.#during("seal", () => this.#seal(build));
    if (!build.hasErrors()) await this.#during("emit", () => this.#emit(build));
    await this.#during(this.#phase, () => build.hooks?.finish());
  }

  async #make(build: PhaseBuild): Promise<void> {
    await build.hooks?.beforeMake();
    // The loader that goes with such a plugin would only say that its plugin is missing.
    if (this.errors.some(({ code }) => code === "NEEDS_WEBPACK")) return;
    this.moduleGraph = await make(build);
    await build.hooks?.afterMake();
  }

  async #seal(build: PhaseBuild): Promise<void> {
    const sealed = await seal(this.moduleGraph, build);
    if (sealed) [this.chunkGraph, this.hotUpdate] = [sealed.chunks, sealed.hotUpdate];
    await build.hooks?.afterCompile();
  }

  async #emit(build: PhaseBuild): Promise<void> {
    const shouldWrite = (await build.hooks?.beforeEmit()) ?? true;
    if (build.hasErrors()) return;
    this.assets = build.assets.all;
    this.entrypoints = build.assets.entrypoints;
    if (!shouldWrite) return;
    emit(this.assets, build);
    if (!build.hasErrors()) await build.hooks?.afterEmit();
  }

  /** Without plugins there are no hooks, and nothing of theirs is even loaded. */
  #prepareBuild(resources: Resources): PhaseBuild {
    const { errors, warnings } = this;
    const base = {
      ...resources,
      record: this.options.trace ? this.#record : undefined,
      report: this.#report,
    };
    const importModule: PhaseBuild["importModule"] = async (...values) =>
      (await import("./import-module.ts")).importModuleWith(resources)(...values);
    const build = { ...base, importModule, assets: new Assets(base), hasErrors: () => errors.length > 0 };
    const hooks = resources.setup.plugins?.hooksFor({ ...build, errors, warnings });
    return { ...build, hooks, views: hooks?.views, factory: hooks?.factory ?? build.factory };
  }

  async #during(phase: Phase, work: () => Promise<void> | void): Promise<void> {
    this.#phase = phase;
    const start = performance.now();
    try {
      await work();
    } catch (error) {
      this.#report(
        diagnose("error", error instanceof OptionFunctionError ? error.problem : internalError(error)),
      );
    }
    this.timings[phase] += performance.now() - start;
  }

  #reportOptions({ setup, optionDiagnostics }: Resources): void {
    // The setup outlives this build, so its steps are copied.
    if (this.options.trace) for (const step of setup.steps) this.#record({ ...step });
    setup.diagnostics.forEach(this.#report);
    // Without the config's values, complaints about the rest would only mislead.
    if (this.errors.length > 0) return;
    if (this.options.trace) {
      this.#record({
        kind: "normalise-options",
        raw: toJsonValue(setup.raw),
        normalised: toJsonValue(this.options),
      });
    }
    optionDiagnostics.forEach(this.#report);
  }

  readonly #record = (report: StepReport): void => {
    (report as { phase?: Phase }).phase = this.#phase;
    this.trace.push(report as Step);
  };

  readonly #report = (diagnostic: Diagnostic): void => {
    (diagnostic.severity === "error" ? this.errors : this.warnings).push(diagnostic);
    const { file, start, end } = diagnostic;
    const at =
      file !== undefined && start !== undefined && end !== undefined ? { file, start, end } : undefined;
    if (this.options.trace) this.#record({ kind: "diagnostic", diagnostic, at });
  };
}
