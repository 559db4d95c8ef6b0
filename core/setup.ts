// Before the first build: run the config file, lay the given options over it, and apply the plugins.

import type { HostModules } from "./config/host-modules.ts";
import { findConfigFile, loadConfig } from "./config/load-config.ts";
import { layOver } from "./config/merge-options.ts";
import type { Diagnostic } from "./diagnostics/diagnostic.ts";
import type { InputFiles } from "./files/input-files.ts";
import type { StepReport } from "./model/steps.ts";
import { findContext, normaliseOptions } from "./options/normalise-options.ts";
import { isRecord } from "./options/option.ts";
import type { RawOptions } from "./options/raw-options.ts";
import type { Rule } from "./options/rules.ts";
import type { AppliedPlugins } from "./plugins/apply-plugins.ts";

/** What the project's own code has made of the options. It holds until that code changes. */
export interface Setup {
  readonly configPath: string | undefined;
  readonly raw: RawOptions;
  readonly plugins: AppliedPlugins | undefined;
  /** Each build reports these two anew, so that its timeline starts the same way. */
  readonly steps: readonly StepReport[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Whether the project's code must run again. `changed` lists its files that have changed, or whose imports have. */
export function isStale(
  setup: Setup,
  changed: readonly string[],
  given: RawOptions,
  files: InputFiles,
): boolean {
  const path = configPathOf(given, files);
  const hasFailed = setup.diagnostics.some(({ severity }) => severity === "error");
  return hasFailed || path !== setup.configPath || (path !== undefined && changed.includes(path));
}

function configPathOf(given: RawOptions, files: InputFiles): string | undefined {
  const values = given ?? {};
  return isRecord(values) ? findConfigFile(values, findContext(values.context, files), files) : undefined;
}

export async function setUp(given: RawOptions, files: InputFiles, modules: HostModules): Promise<Setup> {
  const steps: StepReport[] = [];
  const diagnostics: Diagnostic[] = [];
  const configPath = configPathOf(given, files);
  let raw = given;

  if (configPath !== undefined) {
    const context = findContext(given?.context, files);
    const config = await loadConfig(configPath, { ...given }, { context, files, modules });
    const { file, values, shown } = config;
    steps.push({ kind: "load-config", file, values: shown, at: { file, start: 0, end: 0 } });
    diagnostics.push(...config.diagnostics);
    if (values) raw = layOver(values, { ...given }, context);
  }

  const { options } = normaliseOptions(raw, files);
  if (options.plugins.length === 0 && !options.module.rules.some(hasHookingLoader))
    return { configPath, raw, plugins: undefined, steps, diagnostics };

  const { applyPlugins } = await import("./plugins/apply-plugins.ts");
  const journal = {
    record: (step: StepReport) => void steps.push(step),
    report: (one: Diagnostic) => void diagnostics.push(one),
  };
  const plugins = await applyPlugins(raw, options, modules, journal);
  return { configPath, raw: plugins.raw, plugins, steps, diagnostics };
}

/** ts-loader checks types in a tap of its own, so it needs hooks as a plugin does. */
function hasHookingLoader({ use, rules, oneOf }: Rule): boolean {
  return (
    use.some(({ loader }) => loader.includes("ts-loader")) || [...rules, ...oneOf].some(hasHookingLoader)
  );
}
