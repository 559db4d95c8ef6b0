// Which files can a request mean, when only its start and its end are known? The resolver is asked for a request
// with a mark for the unknown part, and each place where it looks is a pattern for files:
//
//   "@/pages/□"    ->   /app/src/pages/□    /app/src/pages/□.js    /app/src/pages/□.ts    …
//
// So aliases, packages, `exports` and extensions count here just as they do for a whole request.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import { tooManyFiles } from "../../diagnostics/request-problems.ts";
import { directoryOf, isAbsolute, isTypeScriptFile, relativePath, resolvePath } from "../../files/paths.ts";
import type { ImportKind } from "../../model/import-record.ts";
import type { PathMapping } from "../../model/resolution.ts";
import { Resolver } from "../../resolve/resolver.ts";
import { matchRules } from "../factory/match-rules.ts";
import { defaultTypeOf } from "../factory/module-type.ts";
import type { LoadBuild } from "../loaded-source.ts";

const MARK = "\0";
const MOST_ENTRIES = 50_000;
const CODE_FILE = /\.(?:[cm]?[jt]sx?|json|css)$/;
const TYPES_FILE = /\.d\.[cm]?ts$/;

export interface Walk {
  readonly isDeep: boolean;
  /** Whether to take node_modules, and names that start with a dot. */
  readonly takesHidden?: boolean;
  readonly warn: (problem: Problem) => void;
}

/** Where to note that the module depends on which files exist, or on a package.json. */
export interface Reliance {
  listsFiles: boolean;
  readonly dependencies: string[];
}

/** Looks through the project's files on behalf of one module. */
export class FileFinder {
  /** The module's own file. */
  readonly path: string;
  readonly directory: string;
  readonly build: LoadBuild;
  readonly #reliance: Reliance;
  readonly #resolver: Resolver;
  readonly #paths: PathMapping | undefined;

  constructor(path: string, build: LoadBuild, reliance: Reliance, paths?: PathMapping) {
    this.path = path;
    this.directory = directoryOf(path);
    this.build = build;
    this.#reliance = reliance;
    this.#resolver = new Resolver({ ...build.options, trace: false }, build.files);
    this.#paths = paths;
  }

  exists(request: string, kind: ImportKind): boolean {
    this.#reliance.listsFiles = true;
    return (
      this.#resolver.resolve(request, kind, this.directory, true, this.#paths).resolved.kind !== "failed"
    );
  }

  isFolder(path: string): boolean {
    this.#reliance.listsFiles = true;
    return this.build.files.kindOf(path) === "directory";
  }

  /** The folder that a request such as "./icons" or "@/icons" stands for. */
  folderOf(request: string): string | undefined {
    return [...this.#explore(request.replace(/\/?$/, "/"), "", "import").places.keys()]
      .map((before) => resolvePath(before, "."))
      .find((folder) => this.isFolder(folder));
  }

  /** What can stand between `start` and `end` in a request that leads somewhere, each with the file that it leads to. */
  complete(start: string, end: string, kind: ImportKind, warn: Walk["warn"]): Map<string, string> {
    const { mainFiles, extensions } = this.build.options.resolve;
    const indexes =
      kind === "url" ? [] : mainFiles.flatMap((name) => extensions.map((each) => `/${name}${each}`));
    const { places, listed } = this.#explore(start, end, kind);
    const found = new Map(listed);

    for (const [before, afters] of places) {
      const folder = before.slice(0, before.lastIndexOf("/") + 1);
      const endings = [...afters, ...indexes.map((index) => afters[0] + index)];
      for (const file of this.filesIn(
        resolvePath(folder, "."),
        { isDeep: true, warn },
        before.slice(folder.length),
      )) {
        const rest = (folder + file).slice(before.length);
        for (const ending of TYPES_FILE.test(file) && !TYPES_FILE.test(end) ? [] : endings) {
          const middle = rest.slice(0, rest.length - ending.length);
          if (rest.endsWith(ending) && !found.has(middle)) found.set(middle, folder + file);
        }
      }
    }
    return found;
  }

  /** The paths from `folder` of the files in it, if they start with `start`. */
  filesIn(folder: string, { isDeep, takesHidden, warn }: Walk, start: string = ""): string[] {
    const { files, options } = this.build;
    this.#reliance.listsFiles = true;
    const found: string[] = [];
    const visited = new Set([options.output.path]);
    const prefixes = [""];
    for (const prefix of prefixes) {
      const path = files.realPath(resolvePath(folder, `./${prefix}`));
      if (visited.has(path)) continue;
      visited.add(path);
      for (const [name, kind] of files.list(path)) {
        const isHidden = name.startsWith(".") || name === "node_modules";
        if ((isHidden && !takesHidden) || !(prefix + name).startsWith(start)) continue;
        if (kind === "file") found.push(prefix + name);
        else if (isDeep) prefixes.push(`${prefix}${name}/`);
      }
      if (found.length + prefixes.length > MOST_ENTRIES) {
        warn(tooManyFiles(relativePath(options.context, folder) || ".", MOST_ENTRIES));
        return [];
      }
    }
    return found;
  }

  /** Whether the build knows what to do with a file. It does not with a README, unless a rule says. */
  canBuild(path: string): boolean {
    if (CODE_FILE.test(path) || defaultTypeOf(path, null, false).startsWith("asset/")) return true;
    const { options, modules } = this.build;
    const ask = (condition: () => unknown): unknown =>
      modules.userCode.run('the option "module.rules"', condition);
    try {
      const subject = { resource: path, resourceQuery: "", resourceFragment: "", issuer: this.path, ask };
      return matchRules(options.module.rules, subject).length > 0;
    } catch {
      // The module factory will meet the same fault, and report it.
      return true;
    }
  }

  /** `places` has what stood before the mark, and each thing after it. `listed` is what a package's map names outright. */
  #explore(
    start: string,
    end: string,
    kind: ImportKind,
  ): { places: Map<string, string[]>; listed: [string, string][] } {
    this.#reliance.listsFiles = true;
    const places = new Map<string, string[]>();
    const listed: [string, string][] = [];
    const onFile = (path: string): void => {
      const [before, after] = path.split(MARK) as [string, string?];
      // "/" means the project's root here, and never the whole disk.
      const isOutside =
        isAbsolute(start) && !before.startsWith(this.build.options.context.replace(/\/?$/, "/"));
      if (after !== undefined && !isOutside) places.set(before, [...(places.get(before) ?? []), after]);
    };
    const onMap = (subpath: string, keys: readonly string[], manifest: string): void => {
      this.#reliance.dependencies.push(manifest);
      const [before, after = ""] = subpath.split(MARK) as [string, string?];
      for (const key of keys)
        if (key.startsWith(before) && key.endsWith(after) && !key.includes("*"))
          listed.push([key.slice(before.length, key.length - after.length), `${key}.js`]);
    };
    const asker = {
      listener: { onFile, onMap },
      paths: this.#paths,
      fromTypeScript: isTypeScriptFile(this.path),
    };
    this.#resolver.explore(start + MARK + end, kind, this.directory, asker);
    return { places, listed };
  }
}
