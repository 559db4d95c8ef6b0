import type { FullTap } from "@rspack/lite-tapable";
import { blameInsides } from "../config/blame-insides.ts";
import type { HostModules } from "../config/host-modules.ts";
import { diagnose, type Diagnostic, type Problem } from "../diagnostics/diagnostic.ts";
import { unsupportedByPlugins } from "../diagnostics/extensions-problems.ts";
import type { Build } from "../model/build.ts";

/** Where steps and diagnostics go: a build, or the applying of plugins that comes before any. */
export type Journal = Pick<Build, "record" | "report">;

interface ActiveTap {
  readonly plugin: string;
  readonly changes: string[];
}

/** Runs taps: each is a step, is watched for silence, and fails without taking the build down with it. */
export class TapRunner {
  /** Called before and after each tap, to find what it changed in plain objects. */
  readonly observers = new Set<() => void>();
  /** The module that the hook being called is about. */
  module: string | undefined;
  /** What each tap that failed in this build threw. Such a tap is not called again until the next build. */
  readonly failures = new Map<object, unknown>();
  /** The plugin whose tap ran last, or is running. */
  plugin = "a plugin";
  builds = 0;
  readonly #modules: HostModules;
  readonly #context: string;
  readonly #active: ActiveTap[] = [];
  readonly #warned = new Set<string>();
  #journal: Journal;

  constructor(modules: HostModules, context: string, journal: Journal) {
    this.#modules = modules;
    this.#context = context;
    this.#journal = journal;
  }

  beginBuild(journal: Journal): void {
    this.#journal = journal;
    this.builds++;
    this.failures.clear();
    this.observers.clear();
    this.#warned.clear();
  }

  /** Adds a few words to the step of the tap that is running. */
  noteChange(change: string): void {
    this.#modules.userCode.showLife();
    this.#active.at(-1)?.changes.push(change);
  }

  report(diagnostic: Diagnostic): void {
    this.#journal.report(diagnostic);
  }

  readonly noteLack = (part: string): void => void (this.#modules.userCode.lacked = part);

  /** For an error that a plugin has caught and reported. */
  blameInsides(who: string, error: unknown): Problem | undefined {
    return blameInsides(who, error, this.#modules.userCode.lacked, true);
  }

  warnUnsupported(what: string): void {
    if (this.#warned.has(what)) return;
    this.#warned.add(what);
    this.#journal.report(diagnose("warning", unsupportedByPlugins(what)));
  }

  wrap(hook: string, tap: FullTap): FullTap {
    const { name, fn, type } = tap;
    this.noteChange(`tapped ${hook}`);
    if (type === "sync") return { ...tap, fn: (...values) => this.run(name, hook, tap, () => fn(...values)) };

    const start = (values: unknown[]): unknown => (type === "promise" ? fn(...values) : callBack(fn, values));
    return { ...tap, type: "promise", fn: (...values) => this.#wait(name, hook, tap, () => start(values)) };
  }

  run(plugin: string, hook: string, tap: object, code: () => unknown): unknown {
    if (this.failures.has(tap)) return undefined;
    const active = this.#begin(plugin, hook);
    try {
      return this.#modules.userCode.run(labelOf(plugin, hook), code);
    } catch (error) {
      return this.#fail(labelOf(plugin, hook), tap, error);
    } finally {
      this.#end(active);
    }
  }

  async #wait(plugin: string, hook: string, tap: object, code: () => unknown): Promise<unknown> {
    if (this.failures.has(tap)) return undefined;
    const active = this.#begin(plugin, hook);
    try {
      return await this.#modules.userCode.wait(labelOf(plugin, hook), code);
    } catch (error) {
      return this.#fail(labelOf(plugin, hook), tap, error);
    } finally {
      this.#end(active);
    }
  }

  /** The step is recorded first, so that it comes before the steps that the tap causes. Its changes follow. */
  #begin(plugin: string, hook: string): ActiveTap {
    for (const observe of this.observers) observe();
    const active = { plugin, changes: [] };
    this.#active.push(active);
    this.plugin = plugin;
    this.#journal.record?.({ kind: "tap", ...active, hook, module: this.module });
    return active;
  }

  #end(active: ActiveTap): void {
    this.plugin = active.plugin;
    for (const observe of this.observers) observe();
    this.#active.splice(this.#active.indexOf(active), 1);
    this.plugin = this.#active.at(-1)?.plugin ?? active.plugin;
  }

  #fail(who: string, tap: object, error: unknown): undefined {
    this.failures.set(tap, error);
    const { problem, site } = this.#modules.explain("PLUGIN_ERROR", who, error, this.#context);
    this.#journal.report(diagnose("error", problem, site));
  }
}

function labelOf(plugin: string, hook: string): string {
  return `the plugin "${plugin}" (${hook === "apply" ? "in apply" : `hook ${hook}`})`;
}

function callBack(tap: FullTap["fn"], values: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const returned: unknown = tap(...values, (error: unknown, result: unknown) =>
      error ? reject(error) : resolve(result),
    );
    // An async function that was tapped with a callback can still reject.
    Promise.resolve(returned).catch(reject);
  });
}
