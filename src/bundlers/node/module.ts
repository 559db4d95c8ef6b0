import { compileHostModule } from "../../../core/config/compile-host-module.ts";
import { fileURLToPath } from "../../../core/config/stand-ins/node-modules.ts";
import { directoryOf, resolvePath, upwardsFrom } from "../../../core/files/paths.ts";
import { isNodeBuiltin, NODE_BUILTINS } from "../../../core/resolve/node-builtins.ts";
import type { Require } from "../../../core/config/module-system.ts";

/** Node's `module`. Beside `createRequire`, tools use it to run text as if it were a file. */
export function makeModule(makeRequire: (from: string) => Require, globals: object): object {
  class Module {
    static Module = Module;
    static builtinModules = [...NODE_BUILTINS];
    static isBuiltin = isNodeBuiltin;
    static globalPaths = [];
    static _extensions = {};
    static _cache = {};

    static createRequire = (from: string | URL): Require =>
      makeRequire(String(from).startsWith("file:") ? fileURLToPath(from) : String(from));

    static _nodeModulePaths = (directory: string): string[] =>
      upwardsFrom(directory).map((path) => resolvePath(path, "node_modules"));

    static _resolveFilename = (request: string, parent: Module): string =>
      makeRequire(parent.filename).resolve(request);

    readonly id: string;
    filename: string;
    exports: unknown = {};

    constructor(id: string = "") {
      this.id = this.filename = id;
    }

    require(request: string): unknown {
      return makeRequire(this.filename)(request);
    }

    _compile(code: string, path: string): void {
      const body = compileHostModule(code, path, Object.keys(globals)).instantiate(globals);
      body.call(this.exports, this.exports, makeRequire(path), this, path, directoryOf(path));
    }
  }
  return Module;
}
