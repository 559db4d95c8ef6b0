// Delta debugging: try to take away half, then a quarter, and so on down to single pieces, and keep each cut after
// which the symptom is still there. Coarse passes go first, since one of their builds can save hundreds of the rest.

import type { Sources } from "../build.ts";
import { isJsonObject } from "../json.ts";
import { withValue } from "../option-paths.ts";
import { LOCK_FILE } from "../packages/lock-file-name.ts";
import type { FileData, ProjectFiles } from "../project.ts";
import { Cutter, targetOf, withoutPieces } from "./cutter.ts";
import { inlineModule, inlineName } from "./inline.ts";
import type { Piece } from "./outline.ts";

export interface ShrinkProgress {
  readonly best: Sources;
  /** How many candidates have been built. */
  readonly tries: number;
  readonly doing: string;
}

/** One kind of thing that can go. `without` gives null for a cut that cannot be made. */
interface Pass<Part = never> {
  readonly doing: string;
  partsOf(project: Sources): readonly Part[];
  without(project: Sources, parts: readonly Part[]): Sources | null;
}

/** Gives the smallest project that it can find for which `keeps` is true. To stop it, let `keeps` reject. */
export async function shrink(
  project: Sources,
  keeps: (candidate: Sources) => Promise<boolean>,
  onProgress: (progress: ShrinkProgress) => void = () => {},
): Promise<Sources> {
  const cutter = new Cutter(project.files);
  const numbers = new Map<FileData, number>();
  const numberOf = (data: FileData): number => numbers.get(data) ?? numbers.set(data, numbers.size).size - 1;
  const keyOf = ({ files: all, options }: Sources): string =>
    JSON.stringify([options, Array.from(all, ([path, data]) => [path, numberOf(data)])]);
  const tried = new Set([keyOf(project)]);
  let best = project;

  async function take(candidate: Sources | null, doing: string): Promise<boolean> {
    if (!candidate || tried.has(keyOf(candidate))) return false;
    tried.add(keyOf(candidate));
    const kept = await keeps(candidate);
    if (kept) best = candidate;
    onProgress({ best, tries: tried.size - 1, doing });
    return kept;
  }

  async function reduce<Part>({ doing, partsOf, without }: Pass<Part>): Promise<void> {
    let parts = partsOf(best);
    for (
      let size = parts.length;
      size > 0;
      size = size === 1 ? 0 : Math.ceil(Math.min(size, parts.length) / 2)
    ) {
      // From the end, where the uses are.
      for (let end = parts.length; end > 0; end = Math.min(end - size, parts.length)) {
        if (await take(without(best, parts.slice(Math.max(0, end - size), end)), doing))
          parts = partsOf(best);
      }
    }
  }

  for (let before: Sources | undefined; before !== best;) {
    before = best;
    await reduce(files(cutter));
    await reduce(OPTIONS);
    await reduce(inlining(cutter));
    for (let depth = 0; pieces(cutter, depth).partsOf(best).length > 0; depth++)
      await reduce(pieces(cutter, depth));
    await reduce(names(cutter));
  }
  return best;
}

function files(cutter: Cutter): Pass<string> {
  return {
    doing: "Removing files",
    partsOf: (project) => inOrderOfReach(project.files, cutter).filter((path) => path !== LOCK_FILE),
    without(project, paths) {
      const gone = new Set(paths.includes("package.json") ? [...paths, LOCK_FILE] : paths);
      return withFiles(project, cutter.mend(new Map([...project.files].filter(([path]) => !gone.has(path)))));
    },
  };
}

/** Each file is followed by those that it imports, so that a run of them is a branch of the graph. */
function inOrderOfReach(all: ProjectFiles, cutter: Cutter): string[] {
  const targetsOf = (path: string): string[] =>
    cutter.outline(path, all).requests.flatMap(({ request }) => targetOf(request, path, all) ?? []);
  const imported = new Set([...all.keys()].flatMap(targetsOf));
  const roots = [...all.keys()].filter((path) => !imported.has(path) && targetsOf(path).length > 0);
  const ordered = new Set<string>();
  for (const waiting = [...roots, ...all.keys()].reverse(); waiting.length > 0;) {
    const path = waiting.pop()!;
    if (!ordered.has(path)) waiting.push(...targetsOf(path).reverse());
    ordered.add(path);
  }
  return [...ordered];
}

function pieces(cutter: Cutter, depth: number): Pass<{ path: string; piece: Piece }> {
  return {
    doing: depth === 0 ? "Removing imports and statements" : "Cutting inside statements",
    partsOf: ({ files: all }) =>
      [...all.keys()]
        .filter((path) => path !== LOCK_FILE)
        .flatMap((path) =>
          cutter.outline(path, all).pieces.flatMap((piece) => (piece.depth === depth ? { path, piece } : [])),
        ),
    without(project, parts) {
      const cut = new Map(project.files);
      for (const path of new Set(parts.map((part) => part.path))) {
        const own = parts.flatMap((part) => (part.path === path ? part.piece : []));
        cut.set(path, withoutPieces(cut.get(path) as string, own));
      }
      return withFiles(project, cutter.mend(cut));
    },
  };
}

function inlining(cutter: Cutter): Pass<string> {
  return {
    doing: "Inlining modules",
    partsOf: ({ files: all }) =>
      inOrderOfReach(all, cutter).filter((path) => inlineModule(path, all, cutter)),
    without(project, paths) {
      const inlined = paths.reduceRight((all, path) => inlineModule(path, all, cutter) ?? all, project.files);
      return withFiles(project, cutter.mend(inlined));
    },
  };
}

function names(cutter: Cutter): Pass<{ path: string; name: string }> {
  return {
    doing: "Inlining variables and functions",
    partsOf: ({ files: all }) =>
      [...all.keys()].flatMap((path) =>
        [...cutter.outline(path, all).declared]
          .filter((name) => inlineName(path, name, all, cutter) !== null)
          .map((name) => ({ path, name })),
      ),
    without(project, parts) {
      const cut = new Map(project.files);
      for (const { path, name } of parts)
        cut.set(path, inlineName(path, name, cut, cutter) ?? cut.get(path)!);
      return withFiles(project, cutter.mend(cut));
    },
  };
}

const OPTIONS: Pass<string[]> = {
  doing: "Removing options",
  partsOf: ({ options }) => leavesOf(options),
  without: (project, paths) => ({
    ...project,
    options: paths.reduce((options, path) => withValue(options, path, undefined), project.options),
  }),
};

function leavesOf(object: object): string[][] {
  return Object.entries(object).flatMap(([key, value]) => {
    const inner = isJsonObject(value) ? leavesOf(value) : [];
    return inner.length > 0 ? inner.map((path) => [key, ...path]) : [[key]];
  });
}

/** A package that package.json no longer names would not be there when the result is opened. */
function withFiles(project: Sources, cut: ProjectFiles | null): Sources | null {
  if (!cut) return null;
  const [before = "", now = ""] = [project.files, cut].map((all) => all.get("package.json")?.toString());
  if (before === now) return { ...project, files: cut };
  const isKept = ([path]: readonly [string, unknown]): boolean => {
    const name = JSON.stringify(/^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
    return now.includes(name) || !before.includes(name);
  };
  return { ...project, files: cut, packages: new Map([...project.packages].filter(isKept)) };
}
