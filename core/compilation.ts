import { diagnose, type Diagnostic } from "./diagnostics/diagnostic.ts";
import { internalError } from "./diagnostics/seal-problems.ts";
import { emit, type EmitBuild } from "./emit/emit.ts";
import { make, type MakeBuild } from "./make/make.ts";
import { ModuleGraph } from "./make/module-graph.ts";
import type { CompilerOptions } from "./options/compiler-options.ts";
import { toJsonValue } from "./options/json-value.ts";
import type { Entrypoint, GeneratedAsset } from "./seal/asset.ts";
import { Assets } from "./seal/assets.ts";
import { ChunkGraph } from "./seal/chunk/chunk-graph.ts";
import { seal, type SealBuild } from "./seal/seal.ts";
import type { HotUpdate } from "./seal/styles/esm/hot-update.ts";
import type { Phase, Step, StepReport } from "./trace/steps.ts";

/** What the compiler lends to each of its builds. */
export type Resources = Omit<
  MakeBuild & SealBuild & EmitBuild,
  "record" | "report" | "assets" | "hasErrors"
> & {
  readonly rawOptions: unknown;
  readonly optionDiagnostics: readonly Diagnostic[];
};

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
    const base = {
      ...resources,
      record: this.options.trace ? this.#record : undefined,
      report: this.#report,
    };
    const build = { ...base, assets: new Assets(base), hasErrors: () => this.errors.length > 0 };

    await this.#during("options", () => this.#reportOptions(resources));
    if (build.hasErrors()) return;

    await this.#during("make", async () => {
      this.moduleGraph = await make(build);
    });
    await this.#during("seal", async () => {
      const sealed = await seal(this.moduleGraph, build);
      if (!sealed) return;
      this.chunkGraph = sealed.chunks;
      this.hotUpdate = sealed.hotUpdate;
    });
    if (build.hasErrors()) return;

    this.assets = build.assets.all;
    this.entrypoints = build.assets.entrypoints;
    await this.#during("emit", () => emit(this.assets, build));
  }

  async #during(phase: Phase, work: () => Promise<void> | void): Promise<void> {
    this.#phase = phase;
    const start = performance.now();
    try {
      await work();
    } catch (error) {
      this.#report(diagnose("error", internalError(error)));
    }
    this.timings[phase] += performance.now() - start;
  }

  #reportOptions({ rawOptions, optionDiagnostics }: Resources): void {
    if (this.options.trace)
      this.#record({
        kind: "normalise-options",
        raw: toJsonValue(rawOptions),
        normalised: toJsonValue(this.options),
      });
    optionDiagnostics.forEach(this.#report);
  }

  readonly #record = (report: StepReport): void => {
    this.trace.push(Object.assign(report, { phase: this.#phase }));
  };

  readonly #report = (diagnostic: Diagnostic): void => {
    (diagnostic.severity === "error" ? this.errors : this.warnings).push(diagnostic);
    const { file, start, end } = diagnostic;
    const at =
      file !== undefined && start !== undefined && end !== undefined ? { file, start, end } : undefined;
    if (this.options.trace) this.#record({ kind: "diagnostic", diagnostic, at });
  };
}
