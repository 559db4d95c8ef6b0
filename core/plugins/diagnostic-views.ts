import { diagnose, type Diagnostic, type Severity } from "../diagnostics/diagnostic.ts";
import { reportedBy } from "../diagnostics/extensions-problems.ts";
import { WebpackError } from "../webpack/webpack-api.ts";
import type { TapRunner } from "./tap-runner.ts";

/** `compilation.errors` or `.warnings`: a plain array for plugins, kept in step with the build's diagnostics. */
export class DiagnosticViews {
  list: unknown[] = [];
  readonly #severity: Severity;
  readonly #diagnostics: Diagnostic[];
  /** What stands in the list for each diagnostic. */
  readonly #views = new Map<Diagnostic, unknown>();

  constructor(severity: Severity, diagnostics: Diagnostic[]) {
    this.#severity = severity;
    this.#diagnostics = diagnostics;
  }

  sync(runner: TapRunner, report: (diagnostic: Diagnostic) => void): void {
    if (!Array.isArray(this.list)) this.list = [...this.#views.values()];
    this.#takeRemoved(runner);
    this.#takeAdded(runner, report);
    for (const diagnostic of this.#diagnostics) {
      if (this.#views.has(diagnostic)) continue;
      const view = Object.assign(new WebpackError(diagnostic.message), {
        code: diagnostic.code,
        file: diagnostic.file,
      });
      this.#views.set(diagnostic, view);
      this.list.push(view);
    }
  }

  /** A plugin may silence a warning. An error stays, since what it is about is still broken. */
  #takeRemoved(runner: TapRunner): void {
    const listed = new Set(this.list);
    for (const [diagnostic, view] of this.#views) {
      if (listed.has(view)) continue;
      this.#views.delete(diagnostic);
      if (this.#severity === "error") continue;
      this.#diagnostics.splice(this.#diagnostics.indexOf(diagnostic), 1);
      runner.noteChange("removed a warning");
    }
  }

  #takeAdded(runner: TapRunner, report: (diagnostic: Diagnostic) => void): void {
    const known = new Set(this.#views.values());
    for (const added of this.list.filter((item) => !known.has(item))) {
      const code = `PLUGIN_${this.#severity.toUpperCase()}`;
      const diagnostic = diagnose(this.#severity, reportedBy(code, `the plugin "${runner.plugin}"`, added));
      this.#views.set(diagnostic, added);
      runner.noteChange(this.#severity === "error" ? "added an error" : "added a warning");
      report(diagnostic);
    }
  }
}
