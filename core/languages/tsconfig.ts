// Which settings hold for a file: those of the nearest tsconfig.json, or of the project that it refers to for that file.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { directoryOf, relativePath, resolvePath } from "../files/paths.ts";
import type { Build } from "../model/build.ts";
import type { PathMapping } from "../model/resolution.ts";
import { ConfigReader, type Config } from "./tsconfig-file.ts";

export interface Tsconfig {
  /** Relative to the context. */
  readonly file: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly paths: PathMapping | undefined;
  /** Every file that was read for it. */
  readonly dependencies: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Projects {
  readonly reader: ConfigReader;
  /** What it refers to, and then the nearest config itself. */
  readonly all: readonly { readonly tsconfig: Tsconfig; holds(path: string): boolean }[];
}

/** By the options, which are made anew whenever a file comes or goes. */
const known = new WeakMap<Build["options"], Map<string, Projects>>();

export function tsconfigFor(path: string, nearest: string, build: Build): Tsconfig {
  const byPath = known.get(build.options) ?? new Map<string, Projects>();
  if (!byPath.get(nearest)?.reader.isCurrent)
    known.set(build.options, byPath.set(nearest, readProjects(nearest, build)));
  const { all } = byPath.get(nearest)!;
  return (all.find(({ holds }) => holds(path)) ?? all.at(-1)!).tsconfig;
}

function readProjects(nearest: string, { files, options: { context } }: Build): Projects {
  const reader = new ConfigReader(files, context);
  const configs = new Map<string, Config>();
  const paths = new Set([nearest]);
  for (const path of paths) {
    configs.set(path, reader.read(path));
    for (const reference of configs.get(path)!.references) paths.add(reference);
  }
  const [own, ...referred] = [...configs].map(([path, config]) => {
    const file = relativePath(context, path);
    const { dependencies, diagnostics } = reader;
    const tsconfig = {
      file,
      options: config.options,
      paths: mappingOf(config, file),
      dependencies,
      diagnostics,
    };
    return { tsconfig, holds: matcherOf(config, directoryOf(path)) };
  });
  return { reader, all: [...referred, own!] };
}

function matcherOf({ files, include, exclude = [] }: Config, directory: string): (path: string) => boolean {
  const included = (include ?? (files ? [] : [directory])).map(globToRegExp);
  const excluded = exclude.map(globToRegExp);
  return (path) =>
    files?.includes(path) ||
    (included.some((glob) => glob.test(path)) && !excluded.some((glob) => glob.test(path)));
}

/** Not a usual glob: brackets and braces mean themselves, and a folder stands for all that is in it. */
function globToRegExp(pattern: string): RegExp {
  const source = pattern
    .replace(/\/$/, "")
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/((?:\/\*\*(?=\/|$))+)|\*+|\?/g, (part, folders) =>
      folders ? "(?:/[^/]+)*" : part === "?" ? "[^/]" : "[^/]*",
    );
  return new RegExp(`^${source}(?:/|$)`);
}

/** An exact key of `paths` wins, and then the one with the most before its "*". Without any, `baseUrl` is tried. */
function mappingOf({ options, pathsBase }: Config, file: string): PathMapping | undefined {
  const baseUrl = (options.baseUrl ?? undefined) as string | undefined;
  const paths = (options.paths ?? {}) as Record<string, string[]>;
  if (!baseUrl && Object.keys(paths).length === 0) return undefined;
  const patterns = Object.keys(paths)
    .filter((key) => key.includes("*"))
    .sort((a, b) => b.indexOf("*") - a.indexOf("*"))
    .map((key) => [key, ...key.split("*")] as [key: string, before: string, after: string]);

  return {
    key: JSON.stringify([file, baseUrl, pathsBase, paths]),
    candidates(request) {
      const fits = ([key, before, after]: (typeof patterns)[number]): boolean =>
        request.length >= key.length - 1 && request.startsWith(before) && request.endsWith(after);
      const [key, before = "", after = ""] = Object.hasOwn(paths, request)
        ? [request]
        : (patterns.find(fits) ?? []);
      const star = request.slice(before.length, request.length - after.length);
      const targets = (key === undefined ? [] : paths[key]!).filter(
        (target) => !/\.d\.[cm]?ts$/.test(target),
      );
      return [
        ...targets.map((target) => ({
          path: resolvePath(
            baseUrl ?? pathsBase!,
            target.replace("*", () => star),
          ),
          rule: `"${key}" in the "paths" of ${file}`,
        })),
        ...(baseUrl && key === undefined
          ? [{ path: resolvePath(baseUrl, request), rule: `the "baseUrl" of ${file}` }]
          : []),
      ];
    },
  };
}
