// oxlint-disable-next-line no-restricted-imports -- the npm package, which runs anywhere
import { Buffer as PortableBuffer } from "buffer/index.js";
import { isNodeBuiltin } from "../../resolve/node-builtins.ts";
import { makeInside } from "../../webpack/insides.ts";
import { MINIMIZERS, SERVED_PACKAGES } from "../../webpack/served-plugins.ts";
import { webpackApi } from "../../webpack/webpack-api.ts";
import type { Host } from "../host.ts";
import type { Require, Surroundings } from "../module-system.ts";
import type { UserCode } from "../user-code.ts";
import { makeCrypto } from "./crypto.ts";
import { fileURLToPath, makePath, makeProcess, PLAIN_MODULES, withMissingMembers } from "./node-modules.ts";
import { makeReadOnlyFs, type InputFs } from "./read-only-fs.ts";

interface Given {
  readonly host: Host;
  readonly userCode: UserCode;
  /** Plays the working directory where there is none. */
  readonly root: string;
}

type Timer = (task: (...values: unknown[]) => void, ...rest: never[]) => unknown;

// An installed webpack's plugins are made for webpack's insides, so these names never reach it.
const BUNDLERS = ["webpack", "@rspack/core", "@rspack/browser", "@rspack/cli", "glasspack"];

/** What the project's code gets when it asks for Node or for the bundler. */
export class StandIns implements Surroundings {
  readonly Buffer: typeof globalThis.Buffer = globalThis.Buffer ?? PortableBuffer;
  /** `this.fs` in a loader. */
  readonly inputFs: InputFs;
  readonly globals: Readonly<Record<string, unknown>>;
  readonly hasNode: boolean;
  readonly #lend: (name: string) => unknown;
  /** These reach files or modules, so they must be the build's, even in Node. */
  readonly #own: ReadonlyMap<string, unknown>;
  readonly #portable: ReadonlyMap<string, object>;

  constructor({ host, userCode, root }: Given, makeRequire: (path: string) => Require) {
    this.#lend = (name) => userCode.lend(name);
    this.hasNode = userCode.hasNode;
    this.inputFs = withMissingMembers("fs", makeReadOnlyFs(host.fs, root, this.Buffer, userCode));

    const fs = (this.hasNode && "promises" in host.fs ? host.fs : this.inputFs) as { promises?: unknown };
    const createRequire = (from: string | URL): unknown => makeRequire(pathFrom(from));
    this.#own = new Map([
      ["fs", fs],
      ["fs/promises", fs.promises],
      ["module", withMissingMembers("module", { createRequire, builtinModules: [] })],
      ...BUNDLERS.map((name): [string, unknown] => [name, webpackApi]),
      ...Object.entries(SERVED_PACKAGES),
      ...Object.entries(makeModuleLoaders(makeRequire)),
    ]);

    const path = makePath(root);
    const process = makeProcess(root);
    const crypto = makeCrypto(this.Buffer);
    const buffer = { Buffer: this.Buffer };
    const portable = { ...PLAIN_MODULES, path, "path/posix": path, process, buffer, crypto };
    this.#portable = new Map(Object.entries(portable));
    this.globals = {
      Buffer: this.Buffer,
      global: globalThis,
      process: this.#lend("process") ?? process,
      setTimeout: guardTimer((task, ...rest) => setTimeout(task, ...rest), userCode),
      setImmediate: guardTimer(
        globalThis.setImmediate ?? ((task, ...rest) => setTimeout(task, 0, ...rest)),
        userCode,
      ),
    };
  }

  get(request: string): unknown {
    const name = request.replace(/^node:/, "");
    if (this.#own.has(name)) return this.#own.get(name);
    if (!isNodeBuiltin(request)) return undefined;
    const portable = this.#portable.get(name);
    return this.#lend(name) ?? (portable && withMissingMembers(name, portable));
  }

  getLastResort(request: string): unknown {
    if (request === "webpack-sources") return webpackApi.sources;
    if (request.startsWith("webpack/lib/")) return makeInside(request);
    // webpack brings the first along, so projects do not list it. Neither is ever applied.
    if (Object.hasOwn(MINIMIZERS, request)) return MINIMIZERS[request];
    return isNodeBuiltin(request) ? withMissingMembers(request.replace(/^node:/, ""), {}) : undefined;
  }
}

/** Tools load their config files through these two packages, which reach into Node's own module system. */
function makeModuleLoaders(makeRequire: (path: string) => Require): Record<string, unknown> {
  const createJiti = (from: string | URL): object => {
    const require = makeRequire(pathFrom(from));
    const { import: importFrom } = require;
    const load = async (request: string, options?: { default?: boolean }): Promise<unknown> => {
      const namespace = await importFrom(request);
      return options?.default ? (namespace.default ?? namespace) : namespace;
    };
    return Object.assign(require, { import: load });
  };
  return {
    "import-fresh": (path: string) => makeRequire(path)(path),
    jiti: Object.assign(createJiti, { createJiti }),
  };
}

function pathFrom(written: string | URL): string {
  return String(written).startsWith("file:") ? fileURLToPath(written) : String(written);
}

/** An error in a timer would end the host's thread. This makes it the failure of the loader or tap at work. */
function guardTimer(start: Timer, userCode: UserCode): Timer {
  return (task, ...rest) =>
    start(
      (...values) => {
        try {
          task(...values);
        } catch (error) {
          userCode.failLatest(error);
        }
      },
      ...rest,
    );
}
