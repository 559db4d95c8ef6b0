import type { IFs } from "memfs";
import stream from "readable-stream/lib/ours/browser.js";
import { fileURLToPath } from "../../../core/config/stand-ins/node-modules.ts";
import { resolvePath } from "../../../core/files/paths.ts";
import type { EventLoop } from "./event-loop.ts";
import type { Journal } from "./journal.ts";

type Call = (...values: unknown[]) => unknown;

export interface FsSetting {
  readonly directory: string;
  readonly loop: EventLoop;
  readonly journal: Journal;
  /** Hears of each path that is used, and of how many bytes were read from it. */
  readonly onUse: (path: string, bytes: number) => void;
}

/** The functions that change files, with the places of the arguments that say where. */
const CHANGES: Readonly<Record<string, readonly number[]>> = {
  ...Object.fromEntries(
    ["appendFile", "mkdir", "open", "rm", "rmdir", "truncate", "unlink", "writeFile"].map((name) => [
      name,
      [0],
    ]),
  ),
  ...Object.fromEntries(["copyFile", "cp", "link", "symlink"].map((name) => [name, [1]])),
  rename: [0, 1],
};
const CHANGES_CONTENTS = ["rm", "rmdir", "rename", "cp"];
/** Their callbacks get more than a result, and their promises are a FileHandle's. */
const TRANSFERS = ["read", "readv", "write", "writev"];

/** Node's `fs` on memfs. Each function has three forms, and the two that wait are made here from the one that does not. */
export function makeFs(memory: IFs, setting: FsSetting): IFs {
  const { setImmediate } = setting.loop.timers;
  const fs: Record<string, unknown> = { ...memory };
  const promises: Record<string, unknown> = { constants: memory.constants };

  for (const key of Object.keys(memory).filter((one) => one.endsWith("Sync"))) {
    const name = key.slice(0, -"Sync".length);
    const now = watched(name, Reflect.get(memory, key) as Call, setting);
    fs[key] = now;
    fs[name] = (...values: unknown[]): void => {
      const callback = (typeof values.at(-1) === "function" ? values.pop() : () => {}) as Call;
      try {
        const result = now(...values);
        if (name === "exists") setImmediate(callback, result);
        else setImmediate(callback, null, result, ...(TRANSFERS.includes(name) ? [values[1]] : []));
      } catch (error) {
        setImmediate(callback, error);
      }
    };
    promises[name] = (...values: unknown[]) =>
      new Promise((resolve, reject) =>
        (fs[name] as Call)(...values, (error: unknown, result: unknown) =>
          error ? reject(error) : resolve(result),
        ),
      );
  }

  const made = fs as unknown as IFs;
  for (const name of ["realpath", "realpathSync"]) Object.assign(fs[name]!, { native: fs[name] });
  promises.open = async (path: string, flags: string = "r") => {
    made.closeSync(made.openSync(path, flags));
    return memory.promises.open(resolvePath(setting.directory, String(path)), flags.replace("x", ""));
  };
  return Object.assign(made, { promises }, streamsOn(made));
}

function watched(name: string, original: Call, { directory, journal, onUse }: FsSetting): Call {
  const changed = CHANGES[name] ?? [];
  // What a symbolic link points to is read from the link's own directory.
  const places = name === "symlink" ? [1] : [0, ...changed];
  return (...values) => {
    const paths: string[] = [];
    for (const place of places) {
      const given = values[place];
      const text =
        given instanceof URL ? fileURLToPath(given) : given instanceof Uint8Array ? String(given) : given;
      if (typeof text === "string" && text !== "")
        values[place] = paths[place] = text.startsWith("/") ? text : `${directory}/${text}`;
    }
    const onlyReads = name === "open" && [undefined, "r", "rs", 0].includes(values[1] as string);
    for (const place of onlyReads ? [] : changed)
      if (paths[place])
        journal.remember(resolvePath(directory, paths[place]), CHANGES_CONTENTS.includes(name));

    const result = original(...values);
    if (paths[0]) onUse(paths[0], name === "readFile" ? (result as string).length : 0);
    return result;
  };
}

/** Functions and not classes, since graceful-fs calls them on objects of its own. */
function streamsOn(fs: IFs): object {
  type Options = BufferEncoding | { encoding?: BufferEncoding; flags?: string; start?: number; end?: number };
  const read = (options: Options = {}): Exclude<Options, string> =>
    typeof options === "string" ? { encoding: options } : options;

  function ReadStream(this: stream.Readable, path: string, options?: Options): stream.Readable {
    const { encoding, start = 0, end = Infinity } = read(options);
    stream.Readable.call(this, { encoding });
    this._read = () => {
      this.push((fs.readFileSync(path) as Uint8Array).subarray(start, end + 1));
      this.push(null);
    };
    return Object.assign(this, { path, close: () => this.destroy() });
  }

  function WriteStream(this: stream.Writable, path: string, options?: Options): stream.Writable {
    const construct = (done: () => void): void =>
      fs.writeFile(path, "", { flag: read(options).flags ?? "w" }, done);
    stream.Writable.call(this, { construct });
    this._write = (bytes: Uint8Array, _encoding, done) => fs.appendFile(path, bytes, done);
    return Object.assign(this, { path, close: (done?: () => void) => this.end(done) });
  }

  Object.setPrototypeOf(ReadStream.prototype, stream.Readable.prototype);
  Object.setPrototypeOf(WriteStream.prototype, stream.Writable.prototype);
  return {
    ReadStream,
    WriteStream,
    createReadStream: (...values: unknown[]): unknown => Reflect.construct(ReadStream, values),
    createWriteStream: (...values: unknown[]): unknown => Reflect.construct(WriteStream, values),
  };
}
