// ES modules are the browser's own to link and run: this only leads their requests to the served files. CommonJS gets
// as much of Node's `require` as a bundle needs to load its chunks.

import { MARKS } from "../guard/marks.ts";
import { addressOf, BASE, isScript, type Entry, type Program } from "../program.ts";
import type { ServedFiles } from "./served-files.ts";

/** What the marks in a script call: see `addGuards`. */
interface ScriptTools {
  import(request: unknown, options?: ImportCallOptions): Promise<unknown>;
  meta(meta: object): object;
  start(): void;
}

export class ModuleLoader {
  readonly #program: Program;
  readonly #files: ServedFiles;
  readonly #waitFor: (work: Promise<unknown>) => void;
  readonly #refuse: (obstacle: string) => void;
  /** The files that the page's module scripts start. */
  readonly #started = new Set<string>();
  /** By path: a CommonJS `module`, or a stand-in that holds a namespace. */
  readonly #loaded = new Map<string, { exports: unknown }>();
  readonly #metas = new WeakSet<object>();
  /** What the page's own import map supplies. */
  #mapped: readonly string[] = [];

  constructor(
    program: Program,
    files: ServedFiles,
    waitFor: (work: Promise<unknown>) => void,
    refuse: (obstacle: string) => void,
  ) {
    this.#program = program;
    this.#files = files;
    this.#waitFor = waitFor;
    this.#refuse = refuse;
  }

  /** Gives the page one import map, which is how modules in a cycle can name each other's `blob:` URLs. */
  prepare(page: Document): void {
    const files = this.#files;
    const own = page.querySelector("script[type=importmap]");
    const scripts = page.querySelectorAll("script[type=module]");
    const map = readImportMap(own?.textContent);
    this.#mapped = Object.keys(map.imports);
    for (const name of this.#mapped) map.imports[name] = files.serve(String(map.imports[name]), BASE);
    own?.remove();

    // A page's own module script may import any file. Without one, only files that import others need the map.
    const modules =
      this.#program.native?.modules ??
      [...this.#program.files.keys()].filter(
        (path) => isScript(path) && (scripts.length > 0 || files.textOf(path).includes(MARKS.request)),
      );
    for (const path of modules) {
      const targets = files.requestsOf(path).flatMap((request) => files.pathOfRequest(request, path) ?? []);
      for (const each of [path, ...targets]) map.imports[addressOf(each)] = files.urlOf(each);
    }
    const text = JSON.stringify(map).replaceAll("<", "\\u003c");
    if (Object.keys(map.imports).length > 0)
      page.head.prepend(Object.assign(page.createElement("script"), { type: "importmap", text }));

    for (const script of scripts) {
      const path = files.pathAt(script.getAttribute("src") ?? "", BASE);
      if (path === undefined) continue;
      const obstacle = this.#obstacleBelow(path);
      if (obstacle === undefined) this.#started.add(path);
      else {
        script.remove();
        this.#refuse(`${path} was not run: ${obstacle}`);
      }
    }
  }

  /** Once the page has started its modules, importing one again tells when it has finished, and what it exports. */
  awaitEntries(): void {
    for (const path of this.#started)
      this.#waitFor(
        importUrl(this.#files.urlOf(path)).then((exports) => this.#loaded.set(path, { exports })),
      );
  }

  exportsOf({ path, libraryGlobal }: Entry): unknown {
    if (!libraryGlobal) return this.#loaded.get(path)?.exports;
    return libraryGlobal.reduce<unknown>(
      (holder, name) => (Object(holder) as Record<string, unknown>)[name],
      globalThis,
    );
  }

  readonly inScript = (script: number): ScriptTools => {
    const path = this.#files.pathOfScript(script);
    return {
      import: (request, options) => {
        try {
          return this.#import(String(request), path, options);
        } catch (error) {
          return Promise.reject(error as Error);
        }
      },
      meta: (meta) => {
        if (path === "" || this.#metas.has(meta)) return meta;
        this.#metas.add(meta);
        const url = addressOf(path);
        return Object.assign(meta, { url, resolve: (request: string) => new URL(request, url).href });
      },
      start: () => void this.#load(path),
    };
  };

  #import(request: string, from: string, options?: ImportCallOptions): Promise<unknown> {
    const path = this.#files.pathOfRequest(request, from);
    if (path !== undefined && this.#isCommonJs(path))
      return Promise.resolve().then(() => {
        const exports = this.#load(path);
        return { ...Object(exports), default: exports } as unknown;
      });
    const obstacle = path === undefined ? this.#obstacleTo(request, from) : this.#obstacleBelow(path);
    if (obstacle !== undefined) throw new TypeError(obstacle);
    const url = path === undefined ? request : this.#files.urlOf(path);
    const imported = importUrl(url, options);
    // A handler on the program's own promise would hide its rejection, so a second import is watched.
    this.#waitFor(importUrl(url, options));
    return imported;
  }

  #isCommonJs(path: string): boolean {
    return /\.c?js$/.test(path) && this.#program.entries.every(({ format }) => format === "commonjs");
  }

  /** Why a request that is no served file cannot be left to the browser. */
  #obstacleTo(request: string, from: string): string | undefined {
    const isMapped = this.#mapped.some((name) =>
      name.endsWith("/") ? request.startsWith(name) : request === name,
    );
    const isElsewhere = /^(?:https?|data|blob):/.test(request) && !request.startsWith(BASE);
    return isMapped || isElsewhere ? undefined : whyMissing(request, from, "imports");
  }

  /** The browser would refuse the whole graph for one such request, in words that are of no help here. */
  #obstacleBelow(start: string): string | undefined {
    const paths = new Set([start]);
    for (const path of paths) {
      for (const request of this.#files.requestsOf(path)) {
        const target = this.#files.pathOfRequest(request, path);
        const obstacle = target === undefined ? this.#obstacleTo(request, path) : void paths.add(target);
        if (obstacle !== undefined) return obstacle;
      }
    }
    return undefined;
  }

  #load(path: string): unknown {
    const known = this.#loaded.get(path);
    if (known) return known.exports;
    const find = (request: string): string => {
      const endings = ["", ".js", ".json", "/index.js"];
      const found = endings.map((ending) => this.#files.pathOfRequest(request + ending, path)).find(Boolean);
      if (found !== undefined) return found;
      throw Object.assign(new Error(whyMissing(request, path, "requires")), { code: "MODULE_NOT_FOUND" });
    };
    const require = Object.assign((request: string) => this.#load(find(request)), {
      resolve: (request: string) => `/${find(request)}`,
    });
    const module = { exports: {} as unknown, require };
    this.#loaded.set(path, module);
    try {
      if (path.endsWith(".json")) module.exports = JSON.parse(this.#files.textOf(path));
      else {
        const folder = `/${path.split("/").slice(0, -1).join("/")}`;
        this.#files
          .functionOf(path)
          .call(module.exports, module.exports, require, module, `/${path}`, folder);
      }
    } catch (error) {
      this.#loaded.delete(path);
      throw error;
    }
    return module.exports;
  }
}

function importUrl(url: string, options?: ImportCallOptions): Promise<unknown> {
  return import(/* @vite-ignore */ url, options);
}

function whyMissing(request: string, from: string, verb: string): string {
  const asking = `${from || "The page"} ${verb} ${JSON.stringify(request)}`;
  if (/^\.{0,2}\//.test(request) || request.startsWith(BASE))
    return `${asking}, and the output has no such file.`;
  return `${asking}, which is external, and the Preview cannot supply it. Have the bundler include it, or run the output where it is installed.`;
}

function readImportMap(text = ""): { imports: Record<string, unknown> } {
  try {
    const map = JSON.parse(text) as { imports?: object };
    return { ...map, imports: { ...map.imports } };
  } catch {
    return { imports: {} };
  }
}
