import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { optionsConflict } from "../diagnostics/options-problems.ts";
import type { CompilerOptions } from "./compiler-options.ts";
import type { Option } from "./option.ts";

/** Settles the options that rule each other out, with a warning for each that was asked for in vain. */
export function fitToFormat(
  options: CompilerOptions,
  written: Option,
  diagnostics: Diagnostic[],
): CompilerOptions {
  const { module, library } = options.output;
  const optimization = { ...options.optimization };
  let { hot } = options;
  const switchOff = (option: string, other: string, reason: string, part: string = ""): false => {
    diagnostics.push(
      diagnose("warning", optionsConflict(option, other, `${reason}. It was switched off${part}`)),
    );
    return false;
  };

  if (module && options.target === "es5")
    diagnostics.push(
      diagnose("error", optionsConflict("output.module", 'target: "es5"', "ES5 has no modules")),
    );
  if (module && hot) hot = switchOff("hot", "output.module", "an update cannot change what a file imports");
  if (hot && optimization.concatenateModules) {
    if (written.get("concatenateModules").value)
      switchOff("optimization.concatenateModules", "hot", "only a wrapped module can be replaced alone");
    optimization.concatenateModules = false;
  }

  const format = library ? "output.library" : "output.module";
  if ((module || library) && optimization.runtimeChunk)
    optimization.runtimeChunk = switchOff(
      "optimization.runtimeChunk",
      format,
      "the entry's file must stand alone",
    );
  const groups = optimization.splitChunks ? optimization.splitChunks.cacheGroups : [];
  if (library && !module && groups.some(({ chunks }) => chunks !== "async")) {
    switchOff(
      "optimization.splitChunks",
      format,
      "a script cannot wait for other files to give its exports",
      " for initial chunks",
    );
    const lazy = groups.filter(({ chunks }) => chunks !== "initial");
    optimization.splitChunks = { cacheGroups: lazy.map((group) => ({ ...group, chunks: "async" })) };
  }
  return { ...options, hot, optimization };
}
