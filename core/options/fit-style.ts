import { diagnose, type Diagnostic, type Problem } from "../diagnostics/diagnostic.ts";
import { codeInStrings, optionSwitchedOff } from "../diagnostics/style-problems.ts";
import type { CompilerOptions, OutputOptions } from "./compiler-options.ts";
import type { Option } from "./option.ts";

/**
 * Switches off what a classic runtime style cannot honour, with a warning for each that was asked for. So no pass
 * needs to know of styles, and the normalised options show what really applies. `written` is the raw `optimization`.
 */
export function fitToStyle(
  options: CompilerOptions,
  written: Option,
  diagnostics: Diagnostic[],
): CompilerOptions {
  const { runtime: style } = options.output;
  const { optimization } = options;
  if (style === "esm") return options;

  const warn = (problem: Problem): void => void diagnostics.push(diagnose("warning", problem));
  if (options.hot) warn(optionSwitchedOff(style, "hot", ["esm"]));
  if (optimization.runtimeChunk) warn(optionSwitchedOff(style, "optimization.runtimeChunk", ["esm"]));
  if (written.get("concatenateModules").value)
    warn(optionSwitchedOff(style, "scope hoisting (optimization.concatenateModules)", ["esm"]));
  const fitted = {
    ...options,
    hot: false,
    optimization: { ...optimization, runtimeChunk: false as const, concatenateModules: false },
  };
  if (style === "webpack4") return fitted;

  const lacks = (option: string): void => warn(optionSwitchedOff(style, option, ["webpack4", "esm"]));
  if (optimization.usedExports) lacks("tree shaking (optimization.usedExports)");
  for (const name of ["splitChunks", "moduleIds"]) if (written.get(name).value) lacks(`optimization.${name}`);

  const inStrings = style === "eval-graph";
  if (inStrings && options.devtool) warn(codeInStrings(style, "no source map is made"));
  if (inStrings && optimization.minimize) warn(codeInStrings(style, "only the runtime is minified"));
  return {
    ...fitted,
    devtool: !inStrings && options.devtool,
    optimization: {
      ...fitted.optimization,
      usedExports: false,
      mangleExports: false,
      splitChunks: false,
      moduleIds: "named",
    },
  };
}

/** The same for the format. It comes first, as externals take their default type from it. */
export function fitOutputToStyle(output: OutputOptions, diagnostics: Diagnostic[]): OutputOptions {
  const { runtime: style, module, library } = output;
  if (style === "esm" || !(module || library)) return output;
  const option = library ? "output.library" : "output.module";
  diagnostics.push(diagnose("warning", optionSwitchedOff(style, option, ["esm"])));
  return { ...output, module: false, library: null };
}
