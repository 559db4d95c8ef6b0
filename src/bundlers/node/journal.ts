import type { IFs } from "memfs";
import { directoryOf, resolvePath, upwardsFrom } from "../../../core/files/paths.ts";

/** Remembers what was at each path before a build changed it, so that the next build starts from the same files. */
export class Journal {
  readonly #fs: IFs;
  /** Null where there was nothing. */
  readonly #before = new Map<string, Uint8Array | "directory" | null>();

  constructor(fs: IFs) {
    this.#fs = fs;
  }

  get paths(): string[] {
    return [...this.#before.keys()];
  }

  /** Call it before the change. A directory that is to be moved or removed is remembered `withContents`. */
  remember(path: string, withContents: boolean): void {
    // What lies in a directory that the build made goes with that directory.
    if (upwardsFrom(path).some((one) => this.#before.get(one) === null)) return;
    const paths = new Set([path, ...upwardsFrom(path).filter((one) => !this.#fs.existsSync(one))]);
    for (const next of paths) {
      const stats = this.#fs.statSync(next, { throwIfNoEntry: false });
      if (stats?.isDirectory() && withContents)
        for (const name of this.#fs.readdirSync(next)) paths.add(resolvePath(next, String(name)));
      if (this.#before.has(next)) continue;
      if (stats?.isFile()) this.#before.set(next, new Uint8Array(this.#fs.readFileSync(next) as Uint8Array));
      else this.#before.set(next, stats ? "directory" : null);
    }
  }

  undo(): void {
    const entries = [...this.#before].sort(([one], [other]) => one.length - other.length);
    this.#before.clear();
    for (const [path, content] of entries) {
      const isDirectory = this.#fs.existsSync(path) && this.#fs.statSync(path).isDirectory();
      if (content === "directory" && isDirectory) continue;
      if (this.#fs.existsSync(directoryOf(path))) this.#fs.rmSync(path, { recursive: true, force: true });
      if (content === "directory") this.#fs.mkdirSync(path);
      else if (content) this.#fs.writeFileSync(path, content);
    }
  }
}
