import { createFsFromVolume, Volume } from "memfs";
import type { FileSystem } from "../../../core/files/file-system.ts";
import { directoryOf } from "../../../core/files/paths.ts";
import type { Calls, Lane } from "../messages.ts";

export const CONTEXT = "/app";

/** The project's files in memfs. */
export class ProjectVolume {
  readonly #volume = Volume.fromJSON({ [CONTEXT]: null });

  /** Only the main lane emits: a side build must not change what is in dist/. */
  fsFor(lane: Lane): FileSystem {
    if (lane === "main") return this.#volume;
    const ignore = (): void => {};
    const { readFileSync, readdirSync, statSync, realpathSync } = createFsFromVolume(this.#volume);
    const writing = { mkdirSync: ignore, writeFileSync: ignore, unlinkSync: ignore };
    return { readFileSync, readdirSync, statSync, realpathSync, ...writing };
  }

  /** Gives the absolute paths that it touched. */
  write(changes: Calls["write-files"]["changes"]): string[] {
    // Deletions go first: a file may be giving way to a folder of the same name.
    for (const [path, data] of changes) if (data === null) this.#remove(`${CONTEXT}/${path}`);
    for (const [path, data] of changes) {
      if (data === null) continue;
      this.#volume.mkdirSync(directoryOf(`${CONTEXT}/${path}`), { recursive: true });
      this.#volume.writeFileSync(`${CONTEXT}/${path}`, data);
    }
    return changes.map(([path]) => `${CONTEXT}/${path}`);
  }

  /** A project has no empty folders, and one left behind would change how requests resolve. */
  #remove(path: string): void {
    this.#volume.rmSync(path, { force: true });
    for (let folder = directoryOf(path); folder !== CONTEXT; folder = directoryOf(folder)) {
      if (!this.#volume.existsSync(folder) || this.#volume.readdirSync(folder).length > 0) return;
      this.#volume.rmdirSync(folder);
    }
  }
}
