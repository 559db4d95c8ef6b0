import type { BuildState } from "../../../core/trace/state.ts";
import { foldersOf, nestOf, packageOf, pathOf, type Nest } from "./nest.ts";

/** All the modules of a finished build, by folder. Colours come from here, so they are the same in every picture. */
export interface FolderTree {
  readonly root: Nest<string>;
  /** By module, the nests round it below the root, outermost first. */
  readonly trails: ReadonlyMap<string, readonly Nest<string>[]>;
  /** In degrees, of a nest's folder or of any path. */
  readonly hueOf: (path: string) => number;
  /** The same for the frame round a folder. It has none if each folder in it has a colour of its own. */
  readonly frameHueOf: (folder: string) => number | undefined;
}

/** Neighbours here are far apart on the wheel. Red, amber and violet, which mean something else, come late or never. */
const HUES = [150, 208, 318, 78, 20, 182, 282, 52, 232, 112, 342];
/** The folders inside a coloured one differ from it by this much, so that they look like one family. */
const SHADES = [0, 14, -14, 7, -7];

export function folderTreeOf({ modules }: Pick<BuildState, "modules">): FolderTree {
  const root = nestOf([...modules.keys()], pathOf);
  const trails = new Map<string, Nest<string>[]>();
  const packages = root.nests.filter(isPackage).length;
  const coloured: { readonly nest: Nest<string>; readonly size: number; readonly divided: boolean }[] = [];

  const plain = new Set<string>();

  // A folder that is most of the build would make it all one colour, so each of its folders takes one instead.
  function visit(nest: Nest<string>, trail: Nest<string>[], takesColour: boolean): void {
    const isMost = nest.all.length * 2 > root.all.length && (packages === 1 || !isPackage(nest));
    const divided = takesColour && (isMost || nest === root) && nest.nests.length > 0;
    const size = divided ? nest.items.length : nest.all.length;
    if (divided && !isPackage(nest) && nest.nests.length > 2) plain.add(nest.folder);
    if (takesColour && size > 0) coloured.push({ nest, size, divided });
    for (const id of nest.items) trails.set(id, trail);
    for (const inner of nest.nests) visit(inner, [...trail, inner], divided);
  }
  visit(root, [], true);

  const hues = new Map<string, number>();
  function paint({ folder, nests }: Nest<string>, hue: number, divided = false): void {
    hues.set(folder, hue);
    const home = packageOf(folder);
    if (home && !hues.has(home)) hues.set(home, hue);
    if (!divided) nests.forEach((inner, index) => paint(inner, hue + SHADES[(index + 1) % SHADES.length]!));
  }
  coloured
    .sort((a, b) => Number(isPackage(a.nest)) - Number(isPackage(b.nest)) || b.size - a.size)
    .forEach(({ nest, divided }, rank) => paint(nest, HUES[rank % HUES.length]!, divided));

  const hueOf = (path: string): number =>
    hues.get(["", ...foldersOf(path), path].findLast((folder) => hues.has(folder)) ?? "") ?? HUES[0]!;
  return { root, trails, hueOf, frameHueOf: (folder) => (plain.has(folder) ? undefined : hueOf(folder)) };
}

export function isPackage({ folder }: Nest<unknown>): boolean {
  return packageOf(folder) !== "";
}
