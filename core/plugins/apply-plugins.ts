import type { HostModules } from "../config/host-modules.ts";
import type { CompilerOptions, Plugin } from "../options/compiler-options.ts";
import { toJsonValue } from "../options/json-value.ts";
import type { RawOptions } from "../options/raw-options.ts";
import { BuildHooks, type HookedBuild } from "./build-hooks.ts";
import { CompilerView } from "./compiler-view.ts";
import { TapRunner, type Journal } from "./tap-runner.ts";

export interface AppliedPlugins {
  /** The raw options, as the plugins left them. */
  readonly raw: RawOptions;
  /** Makes the hooks of one build. */
  hooksFor(build: HookedBuild): BuildHooks;
}

/** Gives each plugin the compiler, once. Its taps then serve every build, until the config changes. */
export async function applyPlugins(
  raw: RawOptions,
  options: CompilerOptions,
  modules: HostModules,
  journal: Journal,
): Promise<AppliedPlugins> {
  const runner = new TapRunner(modules, options.context, journal);
  const compiler = new CompilerView(raw, options, runner, (await modules.standIns(options.context)).inputFs);
  const changed = watchOptions(compiler.options, runner);

  // A plugin may add others to this list.
  for (const plugin of compiler.options.plugins ?? []) {
    if (!plugin) continue;
    runner.run(nameOf(plugin), "apply", plugin, () =>
      typeof plugin === "function"
        ? Reflect.apply(plugin, compiler, [compiler])
        : compiler.serve(plugin) || plugin.apply(compiler),
    );
  }
  const { hooks } = compiler;
  hooks.environment.call();
  hooks.afterEnvironment.call();
  hooks.entryOption.call(options.context, compiler.options.entry);
  hooks.afterPlugins.call(compiler);
  hooks.afterResolvers.call(compiler);
  hooks.initialize.call();

  return { raw: { ...raw, ...changed }, hooksFor: (build) => new BuildHooks(compiler, runner, build) };
}

/** The object that it gives back fills with the options that plugins change. */
function watchOptions(options: RawOptions, runner: TapRunner): Record<string, unknown> {
  const changed: Record<string, unknown> = {};
  const snapshot = (): Map<string, string> =>
    new Map(Object.entries(options).map(([key, value]) => [key, JSON.stringify(toJsonValue(value))]));

  let before = snapshot();
  runner.observers.add(() => {
    const now = snapshot();
    for (const [key, value] of Object.entries(options)) {
      if (now.get(key) === before.get(key)) continue;
      changed[key] = value;
      runner.noteChange(`changed the option "${key}"`);
    }
    before = now;
  });
  return changed;
}

function nameOf(plugin: Plugin): string {
  const name: unknown = typeof plugin === "function" ? plugin.name : plugin.constructor?.name;
  return typeof name === "string" && name !== "" && name !== "Object" ? name : "(unnamed)";
}
