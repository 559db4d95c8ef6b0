import { diagnose, type Diagnostic, type Severity, type Site } from "../diagnostics/diagnostic.ts";
import { reportedBy } from "../diagnostics/extensions-problems.ts";
import { relativePath, resolvePath } from "../files/paths.ts";
import { LineIndex } from "../files/place.ts";
import type { Build } from "../model/build.ts";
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

  sync(runner: TapRunner, build: Build): void {
    if (!Array.isArray(this.list)) this.list = [...this.#views.values()];
    this.#takeRemoved(runner);
    this.#takeAdded(runner, build);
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

  #takeAdded(runner: TapRunner, build: Build): void {
    const known = new Set(this.#views.values());
    for (const added of new Set(this.list.filter((item) => !known.has(item)))) {
      const code = `PLUGIN_${this.#severity.toUpperCase()}`;
      const who = `the plugin "${runner.plugin}"`;
      const problem = runner.blameInsides(who, added) ?? reportedBy(code, who, added);
      const diagnostic = diagnose(this.#severity, problem, siteOf(Object(added), build));
      this.#views.set(diagnostic, added);
      runner.noteChange(this.#severity === "error" ? "added an error" : "added a warning");
      build.report(diagnostic);
    }
  }
}

interface Located {
  readonly file?: unknown;
  readonly loc?: { readonly start?: { readonly line: number; readonly column?: number } };
}

/** A `WebpackError` may say where it is, as ts-loader's do. Its columns count from 0. */
function siteOf({ file, loc }: Located, { files, options: { context } }: Build): Site | undefined {
  const path = typeof file === "string" ? resolvePath(context, file.replaceAll("\\", "/")) : context;
  if (typeof loc?.start?.line !== "number" || files.kindOf(path) !== "file") return undefined;
  const { text } = files.read(path).decoded;
  const start = new LineIndex(text).offsetOf({ line: loc.start.line, column: (loc.start.column ?? 0) + 1 });
  return { file: relativePath(context, path), text, start, end: start + 1 };
}
