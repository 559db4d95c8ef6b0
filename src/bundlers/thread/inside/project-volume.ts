import { Buffer } from "buffer";
import { createFsFromVolume, Volume } from "memfs";
import { toBytes } from "../../../../core/files/decode.ts";
import type { FileSystem } from "../../../../core/files/file-system.ts";
import { directoryOf } from "../../../../core/files/paths.ts";
import type { Calls } from "../messages.ts";

export const CONTEXT = "/app";

/** The project's files in memfs. */
export class ProjectVolume {
  readonly memory = Volume.fromJSON({ [CONTEXT]: null });
  /** What the page has written. To read it from memfs would take a tenth of a build, as that copies each file twice. */
  readonly #own = new Map<string, Uint8Array>();

  /** Only the main lane emits, and never over a file of the project's: the page would not know to send it again. */
  fsFor(lane: string): FileSystem {
    const fs = createFsFromVolume(this.memory);
    const { readFileSync, readdirSync, statSync, realpathSync } = fs;
    const mayWrite = (path: string): boolean => lane === "main" && !this.#own.has(path);
    return {
      readFileSync: (path) => this.#own.get(path) ?? readFileSync(path),
      readdirSync,
      statSync,
      realpathSync,
      mkdirSync: (path, options) => mayWrite(path) && fs.mkdirSync(path, options),
      writeFileSync: (path, content) => void (mayWrite(path) && this.#overwrite(path, content)),
      unlinkSync: (path) => void (mayWrite(path) && fs.unlinkSync(path)),
    };
  }

  /** Gives the absolute paths that it touched. */
  write(changes: Calls["write-files"]["changes"]): string[] {
    // Deletions go first: a file may be giving way to a folder of the same name.
    for (const [path, data] of changes) if (data === null) this.#remove(`${CONTEXT}/${path}`);
    for (const [path, data] of changes) {
      if (data === null) continue;
      const bytes = toBytes(data);
      this.#own.set(`${CONTEXT}/${path}`, bytes);
      this.memory.mkdirSync(directoryOf(`${CONTEXT}/${path}`), { recursive: true });
      this.#overwrite(`${CONTEXT}/${path}`, bytes);
    }
    return changes.map(([path]) => `${CONTEXT}/${path}`);
  }

  /** `writeFileSync` would copy a file once to make it a Buffer, and again into newly allocated space. */
  #overwrite(path: string, { buffer, byteOffset, byteLength }: Uint8Array): void {
    const descriptor = this.memory.openSync(path, this.memory.existsSync(path) ? "r+" : "w");
    this.memory.writeSync(descriptor, Buffer.from(buffer, byteOffset, byteLength), 0, byteLength, 0);
    this.memory.ftruncateSync(descriptor, byteLength);
    this.memory.closeSync(descriptor);
  }

  /** A project has no empty folders, and one left behind would change how requests resolve. */
  #remove(path: string): void {
    this.#own.delete(path);
    this.memory.rmSync(path, { force: true });
    for (let folder = directoryOf(path); folder !== CONTEXT; folder = directoryOf(folder)) {
      if (!this.memory.existsSync(folder) || this.memory.readdirSync(folder).length > 0) return;
      this.memory.rmdirSync(folder);
    }
  }
}
