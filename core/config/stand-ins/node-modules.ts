// The parts of Node's built-in modules that configs and loaders reach for, for hosts that are not Node.

import posix from "path-browserify";

export function pathToFileURL(path: string): URL {
  const encoded = encodeURI(path.replace(/^(?=[A-Za-z]:)/, "/")).replace(/[?#]/g, encodeURIComponent);
  return new URL(`file:${encoded.startsWith("//") ? "" : "//"}${encoded}`);
}

export function fileURLToPath(url: string | URL): string {
  const { host, pathname } = new URL(url);
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[A-Za-z]:)/, "");
}

/** `root` plays the working directory. */
export function makePath(root: string): object {
  const resolve = (...parts: string[]): string => posix.resolve(root, ...parts);
  const relative = (from: string, to: string): string => posix.relative(resolve(from), resolve(to));
  const win32 = { ...posix, isAbsolute: (text: string) => /^(?:[A-Za-z]:)?[\\/]/.test(text) };
  const path = { ...posix, resolve, relative, win32 };
  return Object.assign(path, { posix: path });
}

export function makeProcess(root: string): object {
  return {
    env: {},
    argv: [],
    platform: "browser",
    version: "",
    versions: {},
    cwd: () => root,
    stdout: { write: () => true },
    stderr: { write: () => true },
    emitWarning: () => {},
    nextTick: (task: AnyFunction, ...values: unknown[]) => queueMicrotask(() => task(...values)),
  };
}

type AnyFunction = (...values: unknown[]) => unknown;

const url = { URL, URLSearchParams, pathToFileURL, fileURLToPath };

const os = {
  EOL: "\n",
  platform: () => "browser",
  cpus: () => [],
  tmpdir: () => "/tmp",
  homedir: () => "/",
};

const tty = { isatty: () => false };

function assert(value: unknown, message: string = "An assertion failed."): void {
  if (!value) throw new Error(message);
}

const querystring = {
  escape: encodeURIComponent,
  unescape: decodeURIComponent,
  stringify: (values: Record<string, string>) => new URLSearchParams(values).toString(),
  parse: parseQuery,
};

/** A name that is given twice gets an array. */
export function parseQuery(text: string): Record<string, string | string[]> {
  const parameters = new URLSearchParams(text);
  return Object.fromEntries(
    [...parameters].map(([name, value]) => [
      name,
      parameters.getAll(name).length > 1 ? parameters.getAll(name) : value,
    ]),
  );
}

export const util = {
  TextDecoder,
  TextEncoder,
  deprecate: (original: AnyFunction) => original,
  inherits: (child: AnyFunction, parent: AnyFunction) =>
    Object.setPrototypeOf(child.prototype, parent.prototype),
  inspect: (value: unknown) => JSON.stringify(value) ?? String(value),
  promisify: (original: AnyFunction) =>
    function (this: unknown, ...values: unknown[]) {
      return new Promise((resolve, reject) => {
        original.call(this, ...values, (error: unknown, result: unknown) =>
          error ? reject(error) : resolve(result),
        );
      });
    },
};

/** The modules that are the same for every project. */
export const PLAIN_MODULES = { url, os, tty, assert, querystring, util };

/** Libraries require many modules that they seldom use, so a missing member fails only when it is called. */
export function withMissingMembers<Members extends object>(name: string, members: Members): Members {
  return new Proxy(members, {
    get(known, key) {
      if (key in known || typeof key === "symbol" || ["then", "__esModule", "default"].includes(key)) {
        return Reflect.get(known, key);
      }
      return function missing(): never {
        throw new Error(`Node's ${name}.${key} is not available here, outside Node.`);
      };
    },
  });
}
