import type { InputFiles } from "../files/input-files.ts";
import { baseName, directoryOf, resolvePath } from "../files/paths.ts";
import { isRecord } from "../options/option.ts";

export interface PackageJson {
  readonly path: string;
  readonly directory: string;
  /** Empty when the file is broken. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Why the file is broken, if it is. */
  readonly fault?: string;
}

/** Reads each package.json once. */
export class Packages {
  readonly #files: InputFiles;
  readonly #own = new Map<string, PackageJson | null>();
  readonly #nearest = new Map<string, PackageJson | null>();

  constructor(files: InputFiles) {
    this.#files = files;
  }

  /** The package.json in this very directory. */
  at(directory: string): PackageJson | null {
    let found = this.#own.get(directory);
    if (found === undefined) this.#own.set(directory, (found = this.#read(directory)));
    return found;
  }

  /** The one that governs the directory's files. As in Node, the search upwards stops at node_modules. */
  around(directory: string): PackageJson | null {
    let found = this.#nearest.get(directory);
    if (found !== undefined) return found;
    const parent = directoryOf(directory);
    if (baseName(directory) === "node_modules") found = null;
    else found = this.at(directory) ?? (parent === directory ? null : this.around(parent));
    this.#nearest.set(directory, found);
    return found;
  }

  #read(directory: string): PackageJson | null {
    if (this.#files.list(directory).get("package.json") !== "file") return null;
    const path = resolvePath(directory, "package.json");
    try {
      const fields: unknown = JSON.parse(this.#files.read(path).decoded.text);
      if (isRecord(fields)) return { path, directory, fields };
      return { path, directory, fields: {}, fault: "it does not hold a JSON object" };
    } catch (error) {
      const fault = error instanceof SyntaxError ? "it is not valid JSON" : "it cannot be read";
      return { path, directory, fields: {}, fault };
    }
  }
}
