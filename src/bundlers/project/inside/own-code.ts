import { locateError } from "../../../../core/config/locate-error.ts";
import { ModuleSystem } from "../../../../core/config/module-system.ts";
import { StandIns } from "../../../../core/config/stand-ins/stand-ins.ts";
import type { UserCode } from "../../../../core/config/user-code.ts";
import type { Site } from "../../../../core/diagnostics/diagnostic.ts";
import type { FileSystem } from "../../../../core/files/file-system.ts";
import { InputFiles } from "../../../../core/files/input-files.ts";
import { relativePath } from "../../../../core/files/paths.ts";
import { addGuards } from "../../../sandbox/guard/add-guards.ts";
import { GUARD } from "../../../sandbox/guard/marks.ts";
import { isScript } from "../../../sandbox/program.ts";
import { CONTEXT } from "../../thread/inside/project-volume.ts";

/** The files of a project's bundler, loaded afresh and with a guard in every loop. They run as a config file does. */
export class OwnCode {
  /** As they were written. */
  readonly #written: InputFiles;
  readonly #guarded: string[] = [];
  readonly #system: ModuleSystem;
  readonly #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(fs: FileSystem, userCode: UserCode, guard: () => void) {
    this.#written = new InputFiles(fs);
    const files = new InputFiles({ ...fs, readFileSync: (path) => this.#readGuarded(path) });
    this.#system = new ModuleSystem(files, CONTEXT, (makeRequire) => {
      const standIns = new StandIns({ host: { fs, builtins() {} }, userCode, root: CONTEXT }, makeRequire);
      Object.assign(standIns.globals, {
        [GUARD]: Object.assign(guard, { code: (code: unknown) => code, in: this.#inScript }),
        setTimeout: this.#tracked(standIns.globals.setTimeout as typeof setTimeout),
        setInterval: this.#tracked(setInterval),
      });
      return standIns;
    });
  }

  /** From the project's root. */
  get paths(): string[] {
    return this.#written.seen.files.map((path) => relativePath(CONTEXT, path));
  }

  async defaultExportOf(file: string): Promise<unknown> {
    return (await this.#system.importFrom(`${CONTEXT}/${file}`, `${CONTEXT}/${file}`)).default;
  }

  /** The innermost line of its own that an error passed through. */
  locate(error: unknown): Site | undefined {
    return locateError(error, this.#written, CONTEXT);
  }

  locateDefaultExport(file: string): Site {
    const { text } = this.#written.read(`${CONTEXT}/${file}`).decoded;
    const { index: start = 0, 0: line = "" } = /^(?:export default|module\.exports)\b.*/m.exec(text) ?? {};
    return { file, text, start, end: start + line.length };
  }

  /** A timer that is left would run on into the next build. */
  stopTimers(): void {
    for (const timer of this.#timers) clearTimeout(timer);
  }

  /** Guards read tokens, which cannot tell a function from its type, so TypeScript has only the thread's watchdog. */
  #readGuarded(path: string): string | Uint8Array {
    const content = this.#written.read(path);
    if (!isScript(path) || path.includes("/node_modules/")) return content.bytes;
    const script = this.#guarded.push(path) - 1;
    return addGuards(content.decoded.text).replaceAll(`${GUARD}.in(0)`, `${GUARD}.in(${script})`);
  }

  readonly #inScript = (script: number): object => ({
    import: (request: unknown) => this.#system.importFrom(this.#guarded[script]!, String(request)),
    meta: (meta: object) => meta,
  });

  #tracked(start: typeof setTimeout | typeof setInterval): (...values: [() => void, number?]) => unknown {
    return (...values) => {
      this.#timers.push(start(...values));
      return this.#timers.at(-1);
    };
  }
}
