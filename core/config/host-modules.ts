import type { Problem, Site } from "../diagnostics/diagnostic.ts";
import { userCodeFailed, userCodeSilent, type UserCodeError } from "../diagnostics/extensions-problems.ts";
import type { FileChanges, InputFiles } from "../files/input-files.ts";
import { LineIndex } from "../files/place.ts";
import { blameInsides } from "./blame-insides.ts";
import type { Host } from "./host.ts";
import { locateError } from "./locate-error.ts";
import type { ModuleSystem } from "./module-system.ts";
import type { StandIns } from "./stand-ins/stand-ins.ts";
import { SilenceError, UserCode } from "./user-code.ts";

/** Runs the project's own code: its config file, loaders and plugins. A file runs again only after a change. */
export class HostModules {
  readonly userCode: UserCode;
  readonly #files: InputFiles;
  readonly #host: Host;
  #system: ModuleSystem<StandIns> | undefined;

  constructor(files: InputFiles, host: Host) {
    this.userCode = new UserCode(host);
    this.#files = files;
    this.#host = host;
  }

  /** A file's `module.exports`, or its namespace. `who` names it while it runs. */
  async load(path: string, who: string, context: string): Promise<unknown> {
    const system = await this.#start(context);
    // Fetching Babel can be slow, and is not the fault of the code that needs it.
    await system.prepare(path);
    const { module } = await this.userCode.wait(who, () => system.import(path));
    return module.exports;
  }

  /** What the project's code gets in place of Node's modules and globals. */
  async standIns(context: string): Promise<StandIns> {
    return (await this.#start(context)).surroundings;
  }

  dependenciesOf(path: string): string[] {
    return this.#system?.dependenciesOf(path) ?? [path];
  }

  /** Gives the files that will run again when they are next loaded. */
  refresh(changes: FileChanges): readonly string[] {
    return this.#system?.refresh(changes) ?? [];
  }

  /** Words an error that came out of the project's code, and finds the line that threw it. */
  explain(
    code: UserCodeError,
    who: string,
    error: unknown,
    context: string,
  ): { problem: Problem; site?: Site } {
    if (error instanceof SilenceError) return { problem: userCodeSilent(code, who, error) };
    const site = locateError(error, this.#files, context);
    const where = site && `${site.file}:${new LineIndex(site.text).positionOf(site.start).line}`;
    const insides = blameInsides(who, error, this.userCode.lacked, code === "PLUGIN_ERROR");
    return { problem: insides ?? userCodeFailed(code, who, error, where), site };
  }

  /** Most projects have no such code, so what runs it is loaded only for those that do. */
  async #start(root: string): Promise<ModuleSystem<StandIns>> {
    if (this.#system) return this.#system;
    const [{ ModuleSystem }, { StandIns }] = await Promise.all([
      import("./module-system.ts"),
      import("./stand-ins/stand-ins.ts"),
    ]);
    const given = { host: this.#host, userCode: this.userCode, root };
    return (this.#system ??= new ModuleSystem(
      this.#files,
      root,
      (makeRequire) => new StandIns(given, makeRequire),
    ));
  }
}
