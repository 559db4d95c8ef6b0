import type { FileSystem } from "../../files/file-system.ts";
import { InputFiles, type EntryKind } from "../../files/input-files.ts";
import { resolvePath } from "../../files/paths.ts";
import type { UserCode } from "../user-code.ts";
import { fileURLToPath, util } from "./node-modules.ts";

type PathLike = string | URL;
type ReadOptions = BufferEncoding | { encoding?: BufferEncoding; withFileTypes?: boolean } | undefined;

export interface InputFs {
  existsSync(path: PathLike): boolean;
}

/** Node's `fs`, as far as reading goes, on the given file system. */
export function makeReadOnlyFs(
  given: FileSystem,
  root: string,
  bufferClass: typeof globalThis.Buffer,
  userCode: UserCode,
): InputFs {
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
    readdir(path: PathLike, options: ReadOptions): unknown {
      const entries = [...files().list(existing(path))];
      const withFileTypes = typeof options === "object" && options.withFileTypes;
      return entries.map(([name, kind]) => (withFileTypes ? { name, ...testsFor(kind) } : name));
    },
    realpath: (path: PathLike) => files().realPath(existing(path)),
    stat(written: PathLike): object {
      const path = existing(written);
      const kind = files().kindOf(path)!;
      return { ...testsFor(kind), size: kind === "file" ? files().read(path).bytes.length : 0 };
    },
  };

  // Node offers each in three forms: synchronous, with a callback, and with a promise.
  const promises: Record<string, unknown> = {};
  const fs = {
    promises,
    existsSync: (path: PathLike) => files().kindOf(toPath(path)) !== undefined,
  };
  for (const [name, read] of Object.entries(readers)) {
    const withCallback = (...values: unknown[]): void => {
      const callback = values.pop() as (error: unknown, result?: unknown) => void;
      const result = Promise.resolve().then(() => read(...(values as [PathLike, ReadOptions])));
      result.then((value) => callback(null, value), callback).catch((error) => userCode.failLatest(error));
    };
    Object.assign(fs, { [name]: withCallback, [`${name}Sync`]: read });
    promises[name] = util.promisify(withCallback);
  }
  return fs;
}

function testsFor(kind: EntryKind): object {
  return {
    isFile: () => kind === "file",
    isDirectory: () => kind === "directory",
    isSymbolicLink: () => false,
  };
}
