import { diagnose, type Diagnostic, type Problem, type Site } from "../diagnostics/diagnostic.ts";
import type { Build } from "../model/build.ts";
import type { ModuleGraph } from "../model/module-graph.ts";

/**
 * A fault is an error only in an essential module (see `ModuleGraph.isEssential`). Most modules are known to be
 * essential as they are found, and their faults are reported at once. The rest wait for the whole graph.
 */
export class FaultReporter {
  readonly #build: Build;
  readonly #essential = new Set<string>();
  readonly #waiting: Diagnostic[] = [];
  readonly #warned = new Set<string>();

  constructor(build: Build) {
    this.#build = build;
  }

  /** `importer`, or an entry if that is null, cannot start without `target`. */
  needs(importer: string | null, target: string): void {
    if (importer === null || this.#essential.has(importer)) this.#essential.add(target);
  }

  report(diagnostic: Diagnostic): void {
    // A fault of tsconfig.json comes with every module that it governs.
    const { module, file, start, message } = diagnostic;
    if (module === undefined && !this.#isNew(`${file} ${start} ${message}`)) return;
    if (diagnostic.severity === "warning" || this.#essential.has(diagnostic.module!))
      this.#build.report(diagnostic);
    else this.#waiting.push(diagnostic);
  }

  /** For a warning that comes with every request that it concerns. */
  warnOnce(problem: Problem, site?: Site): void {
    if (this.#isNew(problem.message)) this.#build.report(diagnose("warning", problem, site));
  }

  #isNew(warning: string): boolean {
    return !this.#warned.has(warning) && Boolean(this.#warned.add(warning));
  }

  settle(graph: ModuleGraph): void {
    for (const diagnostic of this.#waiting) {
      const essential = graph.isEssential(graph.modules.get(diagnostic.module!)!);
      this.#build.report(essential ? diagnostic : { ...diagnostic, severity: "warning" });
    }
  }
}
