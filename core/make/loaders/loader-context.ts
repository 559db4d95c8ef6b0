import { makeCrypto } from "../../config/stand-ins/crypto.ts";
import { parseQuery } from "../../config/stand-ins/node-modules.ts";
import type { StandIns } from "../../config/stand-ins/stand-ins.ts";
import type { Severity } from "../../diagnostics/diagnostic.ts";
import { reportedBy } from "../../diagnostics/extensions-problems.ts";
import { directoryOf, isAbsolute, relativeRequest, resolvePath } from "../../files/paths.ts";
import { isRelative } from "../../model/request.ts";
import { Option } from "../../options/option.ts";
import { readResolve } from "../../options/resolve-options.ts";
import { Resolver } from "../../resolve/resolver.ts";
import { fillPath, type PathData } from "../../webpack/fill-path.ts";
import { makeLogger } from "../../webpack/logger.ts";
import { RawSource } from "../../webpack/sources.ts";
import { webpackApi } from "../../webpack/webpack-api.ts";
import type { LoaderRun } from "./loader-run.ts";

type ResolveCallback = (error: unknown, result?: string | false) => void;
type Resolve = (
  directory: string,
  request: string,
  callback?: ResolveCallback,
) => Promise<string | false> | void;

/** A loader's `this`, less `async` and `callback`, which belong to a single call. */
export function makeLoaderContext(run: LoaderRun, standIns: StandIns): object {
  const { options, modules } = run.build;
  const { path, query, fragment } = run.file;
  const resource = path + query + fragment;
  const requestFrom = (index: number): string =>
    [...run.chain.slice(index).map((link) => link.request), resource].join("!");
  const depend = (file: string): void => run.depend(resolvePath(options.context, file.replaceAll("\\", "/")));
  const report = (severity: Severity) => (error: unknown) => {
    modules.userCode.showLife();
    run.problems.push({ severity, problem: reportedBy(`LOADER_${severity.toUpperCase()}`, run.who, error) });
  };
  const neverCache = (): void => void (run.cacheable = false);

  return {
    version: 2,
    webpack: true,
    mode: options.mode,
    target: options.target === "node" ? "node" : "web",
    sourceMap: options.devtool !== false,
    hot: options.hot,
    environment: {},
    hashFunction: "sha256",
    hashDigest: "hex",
    hashDigestLength: 20,
    fs: standIns.inputFs,

    rootContext: options.context,
    context: directoryOf(path),
    resource,
    resourcePath: path,
    resourceQuery: query,
    resourceFragment: fragment,

    loaders: run.chain,
    request: requestFrom(0),
    get loaderIndex() {
      return run.index;
    },
    get currentRequest() {
      return requestFrom(run.index);
    },
    get remainingRequest() {
      return requestFrom(run.index + 1);
    },
    get previousRequest() {
      return run.chain
        .slice(0, run.index)
        .map((link) => link.request)
        .join("!");
    },
    get data() {
      return run.current.data;
    },
    get query() {
      return typeof run.current.options === "object" ? run.current.options : run.current.query;
    },
    getOptions: () => readOptions(run.current.options),

    cacheable: (flag?: boolean) => void (flag === false && neverCache()),
    addDependency: depend,
    dependency: depend,
    addBuildDependency: depend,
    addMissingDependency: depend,
    // Anything in the directory may matter, and the build does not watch files that it has not read.
    addContextDependency: neverCache,
    getDependencies: () => [...run.dependencies],

    emitError: report("error"),
    emitWarning: report("warning"),
    emitFile(filename: string, source: string | Uint8Array) {
      modules.userCode.showLife();
      run.emitted.push({ filename: String(filename), source: new RawSource(source).source() });
    },
    getLogger: makeLogger,

    resolve: makeResolve(run, {}),
    getResolve: (settings: object = {}) => makeResolve(run, settings),
    utils: {
      // webpack's md4 and xxhash64 are there for speed. Any hash makes as good a name.
      createHash: (name: string = "md4") =>
        makeCrypto(standIns.Buffer).createHash(/^(?:md5|sha)/.test(name) ? name : "sha256"),
      contextify: (directory: string, request: string) =>
        mapPaths(request, (part) => (isAbsolute(part) ? relativeRequest(directory, part) : part)),
      absolutify: (directory: string, request: string) =>
        mapPaths(request, (part) => (isRelative(part) ? resolvePath(directory, part) : part)),
    },
    loadModule: lacking("loadModule"),
    importModule: lacking("importModule"),

    // Deprecated, but published loaders read settings from them.
    _compiler: { options, context: options.context, webpack: webpackApi, hooks: {} },
    _compilation: {
      options,
      outputOptions: options.output,
      getPath: (template: string, data: PathData) => fillPath(template, data, () => data.contentHash),
    },
    _module: { type: run.target.type, resource, buildInfo: {}, buildMeta: {} },
  };
}

/** Options in a request are JSON, or a query string. */
function readOptions(options: unknown): unknown {
  if (typeof options !== "string") return options ?? {};
  return options.startsWith("{") && options.endsWith("}") ? JSON.parse(options) : parseQuery(options);
}

function mapPaths(request: string, change: (path: string) => string): string {
  return request.replace(/(^|!)([^!?]+)/g, (_, separator: string, path: string) => separator + change(path));
}

function makeResolve(run: LoaderRun, settings: object): Resolve {
  const { options, files, modules } = run.build;
  let resolver: Resolver | undefined;
  const resolveNow = async (directory: string, request: string): Promise<string | false> => {
    modules.userCode.showLife();
    const resolve = readResolve(new Option("", settings, []), options.resolve);
    resolver ??= new Resolver(
      { ...options, resolve: { ...resolve, alias: [...resolve.alias, ...options.resolve.alias] } },
      files,
    );
    const kind = "preferRelative" in settings && settings.preferRelative ? "css-import" : "import";
    run.listsFiles = true;
    const { resolved } = resolver.resolve(request, kind, directory);
    if (resolved.kind === "failed") throw new Error(resolved.problem.message);
    if (resolved.kind !== "file") return false;
    run.depend(resolved.path);
    return resolved.path + resolved.query + resolved.fragment;
  };
  return (directory, request, callback) => {
    const result = resolveNow(directory, request);
    if (!callback) return result;
    result
      .then((path) => callback(null, path), callback)
      .catch((error) => modules.userCode.failLatest(error));
  };
}

function lacking(name: string): () => never {
  return () => {
    throw new Error(`Glasspack does not have this.${name}().`);
  };
}
