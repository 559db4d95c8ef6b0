// oxlint-disable-next-line no-restricted-imports -- the npm package, which runs anywhere
import { Buffer as PortableBuffer } from "buffer/index.js";
import { isNodeBuiltin } from "../../resolve/node-builtins.ts";
import { webpackApi } from "../../webpack/webpack-api.ts";
import type { Host } from "../host.ts";
import type { Surroundings } from "../module-system.ts";
import type { UserCode } from "../user-code.ts";
import { makeCrypto } from "./crypto.ts";
import { fileURLToPath, makePath, makeProcess, PLAIN_MODULES, withMissingMembers } from "./node-modules.ts";
import { makeReadOnlyFs } from "./read-only-fs.ts";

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
  readonly inputFs: object;
  readonly globals: Readonly<Record<string, unknown>>;
  readonly hasNode: boolean;
  readonly #lend: (name: string) => unknown;
  /** These reach files or modules, so they must be the build's, even in Node. */
  readonly #own: ReadonlyMap<string, unknown>;
  readonly #portable: ReadonlyMap<string, object>;

  constructor({ host, userCode, root }: Given, makeRequire: (path: string) => unknown) {
    this.#lend = host.builtins ?? ((name) => globalThis.process?.getBuiltinModule?.(name));
    this.hasNode = this.#lend("path") !== undefined;
    this.inputFs = withMissingMembers("fs", makeReadOnlyFs(host.fs, root, this.Buffer, userCode));

    const fs = (this.hasNode && "promises" in host.fs ? host.fs : this.inputFs) as { promises?: unknown };
    const createRequire = (from: string | URL): unknown =>
      makeRequire(String(from).startsWith("file:") ? fileURLToPath(from) : String(from));
    this.#own = new Map([
      ["fs", fs],
      ["fs/promises", fs.promises],
      ["module", withMissingMembers("module", { createRequire, builtinModules: [] })],
      ...BUNDLERS.map((name): [string, unknown] => [name, webpackApi]),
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
    return isNodeBuiltin(request) ? withMissingMembers(request.replace(/^node:/, ""), {}) : undefined;
  }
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
