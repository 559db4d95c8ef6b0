import type { InputFiles } from "../../files/input-files.ts";
import { baseName, directoryOf, relativePath, resolvePath } from "../../files/paths.ts";

/** Finds the tsconfig.json that governs a folder. It is read only when a module of that folder is built. */
export class Tsconfigs {
  readonly #files: InputFiles;
  readonly #context: string;
  readonly #nearest = new Map<string, string | undefined>();

  constructor(files: InputFiles, context: string) {
    this.#files = files;
    this.#context = context;
  }

  nearest(directory: string): string | undefined {
    if (!this.#nearest.has(directory)) this.#nearest.set(directory, this.#find(directory));
    return this.#nearest.get(directory);
  }

  /** A package's own was for building it, and often extends what was not published. */
  #find(directory: string): string | undefined {
    const folders = [...relativePath(this.#context, directory).split("/"), baseName(directory)];
    if (folders.includes("node_modules")) return undefined;
    const entries = this.#files.list(directory);
    const name = ["tsconfig.json", "jsconfig.json"].find((each) => entries.get(each) === "file");
    const parent = directoryOf(directory);
    return name ? resolvePath(directory, name) : parent === directory ? undefined : this.nearest(parent);
  }
}
