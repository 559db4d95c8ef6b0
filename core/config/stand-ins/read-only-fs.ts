import type { FileSystem } from "../../files/file-system.ts";
import { InputFiles } from "../../files/input-files.ts";
import { resolvePath } from "../../files/paths.ts";
import { fileURLToPath, util } from "./node-modules.ts";

type PathLike = string | URL;
type ReadOptions = BufferEncoding | { encoding?: BufferEncoding } | undefined;

/** Node's `fs`, as far as reading goes, on the given file system. */
export function makeReadOnlyFs(
  given: FileSystem,
  root: string,
  bufferClass: typeof globalThis.Buffer,
): object {
  // Not the build's own view, which remembers: a plugin may read what the build has just written.
  const files = (): InputFiles => new InputFiles(given);
  const toPath = (path: PathLike): string =>
    resolvePath(root, typeof path === "string" ? path : fileURLToPath(path));
  const existing = (written: PathLike): string => {
    const path = toPath(written);
    if (files().kindOf(path)) return path;
    throw Object.assign(new Error(`ENOENT: no such file or directory, '${path}'`), { code: "ENOENT", path });
  };

  const readers = {
    readFile(path: PathLike, options: ReadOptions): string | Uint8Array {
      const buffer = bufferClass.from(files().read(existing(path)).bytes);
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? buffer.toString(encoding) : buffer;
    },
    readdir: (path: PathLike) => [...files().list(existing(path)).keys()],
    realpath: (path: PathLike) => files().realPath(existing(path)),
    stat(written: PathLike): object {
      const path = existing(written);
      const isFile = files().kindOf(path) === "file";
      return {
        isFile: () => isFile,
        isDirectory: () => !isFile,
        size: isFile ? files().read(path).bytes.length : 0,
      };
    },
  };

  // Node offers each in three forms: synchronous, with a callback, and with a promise.
  const promises: Record<string, unknown> = {};
  const fs: Record<string, unknown> = {
    promises,
    existsSync: (path: PathLike) => files().kindOf(toPath(path)) !== undefined,
  };
  for (const [name, read] of Object.entries(readers)) {
    const withCallback = (...values: unknown[]): void => {
      const callback = values.pop() as (error: unknown, result?: unknown) => void;
      const result = Promise.resolve().then(() => read(...(values as [PathLike, ReadOptions])));
      void result.then((value) => callback(null, value), callback);
    };
    Object.assign(fs, { [name]: withCallback, [`${name}Sync`]: read });
    promises[name] = util.promisify(withCallback);
  }
  return fs;
}
