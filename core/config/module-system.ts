import type { FileChanges, InputFiles } from "../files/input-files.ts";
import { baseName, directoryOf, isTypeScriptFile, resolvePath } from "../files/paths.ts";
import { pathOf, type Resolved } from "../model/resolution.ts";
import { NODE_RESOLVE } from "../options/resolve-options.ts";
import { mayChangeResolution, Resolver } from "../resolve/resolver.ts";
import { compileHostModule, type CompiledModule } from "./compile-host-module.ts";
import { HostModule, toNamespace } from "./host-module.ts";
import { rememberOrigin } from "./locate-error.ts";
import { pathToFileURL } from "./stand-ins/node-modules.ts";

type Kind = "import" | "require";
type Found = { path: string } | { exports: unknown };

export interface Require {
  (request: string): unknown;
  resolve(request: string, options?: { paths?: readonly string[] }): string;
  /** Glasspack's own: `import()` from the same place. */
  import(request: string): Promise<Record<string, unknown>>;
}

/** What code finds around it, besides files. */
export interface Surroundings {
  readonly globals: Readonly<Record<string, unknown>>;
  /** Whether Node's modules are all there, or only a few stand-ins. */
  readonly hasNode: boolean;
  /** A module that wins over any package of its name. */
  get(request: string): unknown;
  /** A module for a request that led to no package. */
  getLastResort?(request: string): unknown;
  /** The directories to try a request from, in order, if not only that of the file which makes it. */
  searchFrom?(request: string, directory: string): readonly string[];
  /** Whether `importer` stays loaded when what it asked for, and found at `path`, changes. */
  outlives?(importer: string, path: string | undefined): boolean;
}

/** `require` and `import` for the project's own code, on the given file system alone. */
export class ModuleSystem<Around extends Surroundings = Surroundings> {
  readonly surroundings: Around;
  readonly #files: InputFiles;
  readonly #root: string;
  readonly #modules = new Map<string, HostModule>();
  #resolver: Resolver;
  #languages: typeof import("../languages/index.ts") | undefined;

  constructor(files: InputFiles, root: string, surround: (makeRequire: (from: string) => Require) => Around) {
    this.surroundings = surround((from) => this.#makeRequire(from));
    this.#files = files;
    this.#root = root;
    this.#resolver = this.#makeResolver();
  }

  /** As `import(request)` would in a file at `from`, which need not exist. */
  async importFrom(from: string, request: string): Promise<Record<string, unknown>> {
    return (await this.#importRequest(request, from, []))();
  }

  /** `importers` are the modules that wait for this one: waiting for one of them in turn would never end. */
  async import(path: string, importers: readonly HostModule[] = []): Promise<HostModule> {
    const known = this.#modules.get(path);
    const module = known ?? this.#add(path);
    if (!known) module.ready = this.#runAsync(module, [...importers, module]);
    if (!importers.includes(module)) await module.ready;
    return module;
  }

  /** Fetches the translator ahead of a file that needs it. `require` cannot wait, so a mention of a ".ts" file counts. */
  async prepare(path: string): Promise<void> {
    const mentionsTypeScript = (): boolean =>
      !path.includes("/node_modules/") && /\.[cm]?ts["']\)/.test(this.#files.read(path).decoded.text);
    if (isTypeScriptFile(path) || mentionsTypeScript())
      this.#languages ??= await import("../languages/index.ts");
  }

  /** The file, and every file that it has imported or required so far, however indirectly. */
  dependenciesOf(path: string): string[] {
    const paths = new Set([path]);
    for (const next of paths) {
      for (const { path: child } of this.#modules.get(next)?.requests ?? []) if (child) paths.add(child);
    }
    return [...paths];
  }

  /** Forgets each module that might now run differently, and the modules that depend on it. Gives their paths. */
  refresh(changes: FileChanges): string[] {
    const mayResolveAnew = mayChangeResolution(changes);
    if (mayResolveAnew) this.#resolver = this.#makeResolver();
    const hasMoved = ({ path, requests }: HostModule): boolean =>
      requests.some((asked) => pathOf(this.#resolve(asked.request, asked.kind, path)) !== asked.path);

    const modules = [...this.#modules.values()];
    const changed = modules.filter(
      (module) => changes.files.has(module.path) || (mayResolveAnew && hasMoved(module)),
    );
    if (changed.length === 0) return [];
    const importers = new Map<string | undefined, string[]>();
    for (const { path, requests } of modules) {
      for (const asked of requests) importers.set(asked.path, [...(importers.get(asked.path) ?? []), path]);
    }
    const stale = new Set(changed.map(({ path }) => path));
    for (const path of stale) for (const importer of importers.get(path) ?? []) stale.add(importer);
    for (const path of stale) this.#modules.delete(path);
    return [...stale];
  }

  async #runAsync(module: HostModule, importers: readonly HostModule[]): Promise<void> {
    try {
      await this.prepare(module.path);
      const compiled = this.#compile(module);
      for (const statement of compiled.imports) {
        module.link(statement, await this.#importRequest(statement.request, module.path, importers));
      }
      await this.#runBody(module, compiled);
    } catch (error) {
      throw this.#forget(module, error);
    }
  }

  #require(path: string): HostModule {
    const known = this.#modules.get(path);
    if (known) return known;
    const module = this.#add(path);
    try {
      const compiled = this.#compile(module);
      if (compiled.awaits) throw new Error("A module with a top-level await cannot be loaded by require().");
      for (const statement of compiled.imports) {
        const found = this.#find(statement.request, "import", path);
        module.link(statement, namespaceOf("path" in found ? this.#require(found.path) : found, path));
      }
      this.#runBody(module, compiled);
      return module;
    } catch (error) {
      throw this.#forget(module, error);
    }
  }

  async #importRequest(
    request: string,
    from: string,
    importers: readonly HostModule[],
  ): Promise<() => Record<string, unknown>> {
    const found = this.#find(request, "import", from);
    return namespaceOf("path" in found ? await this.import(found.path, importers) : found, from);
  }

  #add(path: string): HostModule {
    const module = new HostModule(this.#files.read(path));
    this.#modules.set(path, module);
    const require = this.#makeRequire(path);
    Object.assign(module.module, { id: path, filename: path, paths: [], children: [], parent: {}, require });
    // ES modules get CommonJS's names too: configs mix the two freely.
    Object.assign(module.scope, this.surroundings.globals, {
      module: module.module,
      exports: module.module.exports,
      require,
      __filename: path,
      __dirname: directoryOf(path),
      $host: {
        export: (getters: Record<string, () => unknown>) => module.defineExports(getters),
        import: async (request: unknown) => (await this.#importRequest(String(request), path, [module]))(),
        meta: {
          url: pathToFileURL(path).href,
          filename: path,
          dirname: directoryOf(path),
          resolve: (request: string) => pathToFileURL(this.#resolveOnly(request, "import", path)).href,
        },
      },
    });
    return module;
  }

  /** A module that failed runs again the next time: the fault may have been mended. */
  #forget({ path }: HostModule, error: unknown): unknown {
    this.#modules.delete(path);
    return rememberOrigin(error, path);
  }

  #compile({ path, content }: HostModule): CompiledModule {
    const { text } = content.decoded;
    const compile = (code: string): CompiledModule =>
      compileHostModule(code, path, Object.keys(this.surroundings.globals));
    if (path.endsWith(".json")) return compile(`module.exports = JSON.parse(${JSON.stringify(text)})`);
    if (path.endsWith(".node"))
      throw new Error(`${baseName(path)} is a native addon, which cannot run here.`);
    if (!isTypeScriptFile(path)) return compile(text);
    if (!this.#languages)
      throw new Error(`To require() the TypeScript file ${baseName(path)}, write its extension.`);
    return compile(this.#languages.toRunnable(text, path));
  }

  #runBody(module: HostModule, compiled: CompiledModule): unknown {
    const { scope, path } = module;
    const body = compiled.instantiate(scope);
    if (compiled.isEsm) return body.call(undefined);
    return body.call(scope.exports, scope.exports, scope.require, module.module, path, directoryOf(path));
  }

  #makeRequire(from: string): Require {
    const require = (request: string): unknown => {
      const found = this.#find(request, "require", from);
      return "path" in found ? this.#require(found.path).module.exports : found.exports;
    };
    const resolve: Require["resolve"] = (request, { paths = [] } = {}) => {
      const starts = paths.map((directory) => `${resolvePath(this.#root, directory)}/index.js`);
      const start = starts.find((one) => pathOf(this.#resolve(request, "require", one))) ?? starts[0];
      return this.#resolveOnly(request, "require", start ?? from);
    };
    const extensions = { ".js": require, ".json": require };
    const importFrom = (request: string): Promise<Record<string, unknown>> => this.importFrom(from, request);
    return Object.assign(require, { cache: {}, extensions, resolve, import: importFrom });
  }

  #resolveOnly(request: string, kind: Kind, from: string): string {
    const found = this.#find(request, kind, from);
    return "path" in found ? found.path : request;
  }

  #find(request: string, kind: Kind, from: string): Found {
    const standIn = this.surroundings.get(request);
    if (standIn !== undefined) return { exports: standIn };

    const resolved = this.#resolve(request, kind, from);
    const requests = this.#modules.get(from)?.requests;
    const isNew = !requests?.some((asked) => asked.request === request && asked.kind === kind);
    const path = pathOf(resolved);
    if (isNew && !this.surroundings.outlives?.(from, path)) requests?.push({ request, kind, path });

    if (resolved.kind === "file") return resolved;
    if (resolved.kind !== "failed") return { exports: {} };
    const lastResort = this.surroundings.getLastResort?.(request);
    if (lastResort !== undefined) return { exports: lastResort };
    const { message, help = "" } = resolved.problem;
    throw Object.assign(new Error(`${message} ${help}`.trim()), { code: "MODULE_NOT_FOUND", request });
  }

  #resolve(request: string, kind: Kind, from: string): Resolved {
    const directories = this.surroundings.searchFrom?.(request, directoryOf(from)) ?? [directoryOf(from)];
    let first: Resolved | undefined;
    for (const directory of directories) {
      const { resolved } = this.#resolver.resolve(request, kind, directory, isTypeScriptFile(from));
      if (resolved.kind !== "failed") return resolved;
      first ??= resolved;
    }
    return first!;
  }

  /** Without Node at hand, a package's browser build has the better chance. */
  #makeResolver(): Resolver {
    const inBrowser = { ...NODE_RESOLVE, aliasFields: ["browser"], conditionNames: ["browser"] };
    const resolve = this.surroundings.hasNode ? NODE_RESOLVE : inBrowser;
    return new Resolver({ context: this.#root, target: "web", trace: false, resolve }, this.#files);
  }
}

/** As in Node, CommonJS exports are the default export. TypeScript believes their `__esModule` flag instead. */
function namespaceOf(
  source: HostModule | { exports: unknown },
  importer: string,
): () => Record<string, unknown> {
  let last: { exports: unknown; namespace: Record<string, unknown> } | undefined;
  return () => {
    const { exports } = source instanceof HostModule ? source.module : source;
    const members = Object(exports) as Record<string, unknown>;
    const isEsm =
      (source instanceof HostModule && source.isEsm) ||
      (isTypeScriptFile(importer) && members.__esModule === true);
    if (isEsm) return members;
    if (!last || last.exports !== exports) last = { exports, namespace: toNamespace(exports) };
    return last.namespace;
  };
}
