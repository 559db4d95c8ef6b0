import { typescript } from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import { baseName, directoryOf } from "../../../core/files/paths.ts";

/** Texts by absolute path, with the methods by which TypeScript reads a disk. */
export class Disk {
  readonly #files = new Map<string, { readonly text: string; readonly version: number }>();
  #folders: Map<string, { files: string[]; directories: string[] }> | null = null;
  /** Grows with each write. */
  version = 0;

  /** Null deletes. Returns whether a file came or went. */
  write(path: string, text: string | null): boolean {
    const before = this.#files.get(path)?.text ?? null;
    if (text === before) return false;
    this.version++;
    if (text === null) this.#files.delete(path);
    else this.#files.set(path, { text, version: this.version });
    if (text !== null && before !== null) return false;
    this.#folders = null;
    return true;
  }

  get paths(): string[] {
    return [...this.#files.keys()];
  }

  readonly host = {
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => "/",
    getScriptVersion: (path: string) => String(this.#files.get(path)?.version),
    readFile: (path: string) => this.#files.get(path)?.text,
    fileExists: (path: string) => this.#files.has(path),
    directoryExists: (path: string) => this.#list(path) !== undefined,
    getDirectories: (path: string) => this.#list(path)?.directories ?? [],
    readDirectory: (
      path: string,
      extensions: unknown,
      excludes: unknown,
      includes: unknown,
      depth: unknown,
    ) =>
      typescript.matchFiles(
        path,
        extensions,
        excludes,
        includes,
        true,
        "/",
        depth,
        (folder) => this.#list(folder) ?? { files: [], directories: [] },
        (same) => same,
      ),
  };

  #list(folder: string): { files: string[]; directories: string[] } | undefined {
    if (!this.#folders) {
      const folders = (this.#folders = new Map([
        ["/", { files: [] as string[], directories: [] as string[] }],
      ]));
      const add = (path: string, kind: "files" | "directories"): void => {
        const parent = directoryOf(path);
        if (!folders.has(parent)) {
          folders.set(parent, { files: [], directories: [] });
          add(parent, "directories");
        }
        folders.get(parent)![kind].push(baseName(path));
      };
      for (const path of this.#files.keys()) add(path, "files");
    }
    return this.#folders.get(folder.replace(/(?<=.)\/$/, ""));
  }
}
