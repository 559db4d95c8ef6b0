import type { FileChanges, InputFiles } from "../files/input-files.ts";
import { isAbsolute } from "../files/paths.ts";
import type { ImportKind } from "../model/import-record.ts";
import { isRelative, readingsOf } from "../model/request.ts";
import type { PathMapping, Resolution, Resolved } from "../model/resolution.ts";
import type { CompilerOptions } from "../options/compiler-options.ts";
import type { ResolveOptions } from "../options/resolve-options.ts";
import { explainFailure } from "./explain-failure.ts";
import { findPath } from "./find-file.ts";
import { findRequest } from "./find-request.ts";
import { Packages } from "./package-json.ts";
import { fail, note, type Finding, type Search } from "./search.ts";

export type RequestKind = ImportKind | "entry";
export type ResolverSettings = Pick<CompilerOptions, "context" | "target" | "trace" | "resolve">;

type Asker = Pick<Search, "fromTypeScript" | "paths" | "listener">;

/** The kinds of request that resolve alike. */
type Category = "import" | "require" | "style" | "url" | "worker";

const CATEGORIES: Readonly<Record<RequestKind, Category>> = {
  entry: "import",
  import: "import",
  reexport: "import",
  dynamic: "import",
  hot: "import",
  require: "require",
  "css-import": "style",
  url: "url",
  worker: "worker",
};

/** Turns a request into a file. Answers are kept, so a resolver lasts only while the files keep their places. */
export class Resolver {
  readonly packages: Packages;
  readonly #settings: ResolverSettings;
  readonly #files: InputFiles;
  readonly #options: Readonly<Record<Category, ResolveOptions>>;
  /** By directory, and then by category and request. */
  readonly #answers = new Map<string, Map<string, Resolution>>();

  constructor(settings: ResolverSettings, files: InputFiles) {
    this.packages = new Packages(files);
    this.#settings = settings;
    this.#files = files;
    this.#options = optionsByCategory(settings.resolve);
  }

  resolve(
    request: string,
    kind: RequestKind,
    directory: string,
    fromTypeScript: boolean = false,
    paths?: PathMapping,
  ): Resolution {
    let answers = this.#answers.get(directory);
    if (!answers) this.#answers.set(directory, (answers = new Map()));
    const category = CATEGORIES[kind];
    // Most requests are plain imports, and a request that is its own key is not hashed a second time.
    const isPlain = category === "import" && !fromTypeScript && !paths;
    const key = isPlain ? request : `${category}\0${fromTypeScript}\0${paths?.key}\0${request}`;

    let answer = answers.get(key);
    if (!answer) {
      const search = this.#newSearch(category, { fromTypeScript, paths });
      const resolved = resolveRequest(search, category, directory, request);
      answers.set(key, (answer = { resolved, attempts: search.attempts ?? [] }));
    }
    return answer;
  }

  /** Tells the asker's listener each place that a request could lead to. */
  explore(request: string, kind: RequestKind, directory: string, asker: Asker): void {
    find(this.#newSearch(CATEGORIES[kind], asker), CATEGORIES[kind], directory, request);
  }

  #newSearch(category: Category, asker: Asker): Search {
    const { context, target, trace } = this.#settings;
    return {
      files: this.#files,
      packages: this.packages,
      context,
      options: this.#options[category],
      kindCondition: category === "url" ? undefined : category === "worker" ? "import" : category,
      builtinsAreExternal: target === "node",
      attempts: trace ? [] : null,
      misses: [],
      redirects: 0,
      ...asker,
    };
  }
}

/** Whether a resolver's answers may no longer hold. */
export function mayChangeResolution({ layout, files }: FileChanges): boolean {
  return layout || [...files].some((path) => path.endsWith("/package.json"));
}

function optionsByCategory(options: ResolveOptions): Record<Category, ResolveOptions> {
  return {
    import: options,
    require: options,
    worker: options,
    style: { ...options, extensions: [".css"], mainFields: ["style", "main"], aliasFields: [] },
    url: { ...options, extensions: [] },
  };
}

function resolveRequest(search: Search, category: Category, directory: string, request: string): Resolved {
  if (category !== "require" && /^(?:https?:\/\/|data:)/.test(request)) {
    note(search, request, "a URL, left to the host", "found");
    return { kind: "external", type: "module", name: request };
  }
  const local = request.startsWith("file:///")
    ? request.replace(/^file:\/\/(?:\/(?=[A-Za-z]:))?/, "")
    : request;
  const readings = readingsOf(local, category !== "require");

  let failure: Finding;
  for (const { path, query, fragment } of readings) {
    const finding = find(search, category, directory, path);
    if (finding?.kind === "file")
      return { kind: "file", path: followLinks(search, finding.path), query, fragment };
    if (finding && finding.kind !== "failed") return finding;
    failure ??= finding;
  }
  return failure ?? fail(explainFailure(search, directory, readings[0]!.path));
}

/** In a URL, "a.png" is the file next door, and only then a package. A "~" in front asks for the package. */
function find(search: Search, category: Category, directory: string, path: string): Finding {
  if (category === "import" || category === "require" || isRelative(path) || isAbsolute(path))
    return findRequest(search, directory, path);
  return (
    findPath(search, directory, path, "as a relative URL") ??
    findRequest(search, directory, path.replace(/^~(?!\/)/, ""))
  );
}

/** Two links to one file must give one module. */
function followLinks(search: Search, path: string): string {
  const real = search.options.symlinks ? search.files.realPath(path) : path;
  if (real !== path) note(search, real, "the real path behind a symbolic link", "found");
  return real;
}
