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
import { watchInsides } from "../../webpack/insides.ts";
import { makeLogger } from "../../webpack/logger.ts";
import { RawSource } from "../../webpack/sources.ts";
import { webpackApi } from "../../webpack/webpack-api.ts";
import type { ImportSettings } from "../loaded-source.ts";
import type { LoaderRun } from "./loader-run.ts";
import { importModule, loadModule } from "./other-modules.ts";

type Callback = (error: unknown, ...values: unknown[]) => void;
type Resolve = (directory: string, request: string, callback?: Callback) => Promise<string | false> | void;

/** A loader's `this`, less `async` and `callback`, which belong to a single call. */
export function makeLoaderContext(run: LoaderRun, standIns: StandIns): object {
  const { options, modules, views } = run.build;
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
  // Without plugins a build has no hooks, and one that a loader looks for is noted like any other part that is not here.
  const noteLack = (part: string): void => void (modules.userCode.lacked = part);
  const watched = (owner: "compiler" | "compilation", view: object): object => {
    watchInsides(view, owner, noteLack);
    const hooks = new Proxy({}, { get: (_, name) => noteLack(`${owner}.hooks.${String(name)}`) });
    return Object.assign(view, { hooks });
  };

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
    getOptions() {
      const given = readOptions(run.current.options);
      return !standIns.hasNode && run.current.path.includes("/sass-loader/") ? withoutDisk(given) : given;
    },

    cacheable: (flag?: boolean) => void (flag === false && neverCache()),
    addDependency: depend,
    dependency: depend,
    addBuildDependency: depend,
    addMissingDependency: depend,
    // Anything in the directory may matter, and the build does not watch files that it has not read.
    addContextDependency: neverCache,
    getDependencies: () => [...run.dependencies],
    // A dependency too many costs only a rebuild.
    clearDependencies: () => {},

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
    loadModule: (request: string, callback: Callback) => answer(loadModule(request, run), callback, run),
    importModule(request: string, settings?: ImportSettings, callback?: Callback) {
      const exports = importModule(request, settings ?? {}, run);
      return callback
        ? answer(
            exports.then((value) => [value]),
            callback,
            run,
          )
        : exports;
    },

    // Deprecated, but published loaders read settings from them.
    _compiler:
      views?.compiler ?? watched("compiler", { options, context: options.context, webpack: webpackApi }),
    _compilation:
      views?.compilation ?? watched("compilation", { options, outputOptions: options.output, getPath }),
    _module: {
      type: run.target.type,
      resource,
      buildInfo: {},
      buildMeta: {},
      addError: report("error"),
      addWarning: report("warning"),
    },
  };
}

/** Options in a request are JSON, or a query string. */
function readOptions(options: unknown): unknown {
  if (typeof options !== "string") return options ?? {};
  return options.startsWith("{") && options.endsWith("}") ? JSON.parse(options) : parseQuery(options);
}

/** Sass looks on the disk first, which throws outside Node. An importer that finds nothing leaves files to the loader's. */
function withoutDisk(options: unknown): unknown {
  const { sassOptions } = Object(options);
  const importer = { canonicalize: () => null, load: () => null };
  if (typeof sassOptions === "function") return options;
  return { ...Object(options), sassOptions: { importer, ...sassOptions } };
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
    // A stylesheet's own requests know no extension but ".css", and sass-loader brings others.
    const ways = [
      [request, kind],
      ...(kind === "import"
        ? []
        : ([
            [`./${request}`, "import"],
            [request, "import"],
          ] as const)),
    ] as const;
    const tried = ways.map(([asked, how]) => resolver!.resolve(asked, how, directory).resolved);
    const resolved = tried.find((one) => one.kind !== "failed") ?? tried[0]!;
    if (resolved.kind === "failed") throw new Error(resolved.problem.message);
    if (resolved.kind !== "file") return false;
    run.depend(resolved.path);
    return resolved.path + resolved.query + resolved.fragment;
  };
  return (directory, request, callback) => {
    const result = resolveNow(directory, request);
    return callback
      ? answer(
          result.then((path) => [path]),
          callback,
          run,
        )
      : result;
  };
}

function answer(values: Promise<unknown[]>, callback: Callback, { build }: LoaderRun): void {
  values
    .then((all) => callback(null, ...all), callback)
    .catch((error) => build.modules.userCode.failLatest(error));
}

function getPath(template: string, data: PathData): string {
  return fillPath(template, data, () => data.contentHash);
}
