// Modules by package and folder. The module graph and the treemap are both drawn from this.

import { shortName } from "../../state/timeline/phrases.ts";

/** A folder and what lies in it. */
export interface Nest<Item> {
  /** Unique in its picture. */
  readonly key: string;
  /** It ends in a slash; or in a star, for the files of a crowded folder whose names start alike. */
  readonly folder: string;
  /** As seen from the nest round it. */
  readonly title: string;
  /** Those at any depth. */
  readonly all: readonly Item[];
  readonly items: readonly Item[];
  readonly nests: readonly Nest<Item>[];
}

/** A folder with more files than this is divided by their names, into lots of at least `FEWEST_ALIKE`. */
const CROWDED = 150;
const FEWEST_ALIKE = 6;

/** The file behind a module's id, less its loaders, its query and a bundler's marks. */
export function pathOf(id: string): string {
  return shortName(id.slice(id.lastIndexOf("!") + 1).replace(/^(?:\\0|\(\w+\):)/, "")).replace(/\?.*/s, "");
}

/** The folder of the package that holds a path, or "". */
export function packageOf(path: string): string {
  return /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(path)?.[0] ?? "";
}

/** The folders round a path, outermost first. A package counts as a top folder. */
export function foldersOf(path: string): string[] {
  const folders: string[] = [];
  const start = packageOf(path).length - 1;
  for (let slash = path.indexOf("/", start); slash >= 0; slash = path.indexOf("/", slash + 1))
    folders.push(path.slice(0, slash + 1));
  return folders;
}

/** A file or a folder as seen from a folder round it. A package inside another says which. */
export function nameIn(folder: string, path: string): string {
  const [name = "", ...outer] = path
    .slice(folder.lastIndexOf("/") + 1)
    .split(/(?:^|\/)node_modules\//)
    .filter(Boolean)
    .reverse();
  return outer.length > 0 ? `${name.replace(/\/$/, "")} (in ${outer[0]})` : name;
}

/**
 * A folder that holds only another is one nest with it, such as "three/src/". A folder with one file is no nest,
 * unless it is a package. Each key is `prefix` and the folder.
 */
export function nestOf<Item>(
  all: readonly Item[],
  pathOfItem: (item: Item) => string,
  prefix = "",
): Nest<Item> {
  const folders = new Map(all.map((item) => [item, foldersOf(pathOfItem(item))]));

  function fill(folder: string, around: string, members: readonly Item[], depth: number): Nest<Item> {
    let items: Item[] = [];
    const nests: Nest<Item>[] = [];
    for (const [inner, lot] of groupBy(members, (item) => folders.get(item)![depth] ?? "")) {
      if (inner === "" || (lot.length === 1 && inner !== packageOf(inner))) {
        items = items.concat(lot);
        continue;
      }
      const chain = folders.get(lot[0]!)!;
      const shared = (at: number): boolean => lot.every((item) => folders.get(item)![at] === chain[at]);
      let last = depth;
      while (lot.length > 1 && last + 1 < chain.length && shared(last + 1)) last++;
      nests.push(fill(chain[last]!, folder, lot, last + 1));
    }
    if (items.length > CROWDED) {
      const nameOf = (item: Item): string => nameIn(folder, pathOfItem(item));
      const known = commonStart(items.map(nameOf)).length;
      const crowd = items;
      items = [];
      for (const lot of groupBy(crowd, (item) => nameOf(item).charAt(known)).values()) {
        const start = folder.slice(0, folder.lastIndexOf("/") + 1) + commonStart(lot.map(nameOf));
        if (lot.length < FEWEST_ALIKE || lot.length === crowd.length) items = items.concat(lot);
        else nests.push(fill(`${start}*`, folder, lot, Infinity));
      }
    }
    return { key: prefix + folder, folder, title: nameIn(around, folder), all: members, items, nests };
  }
  return fill("", "", all, 0);
}

/** The nests from below `root` down to the first that is `wanted`; none if there is no such nest. */
export function trailTo<Item>(root: Nest<Item>, wanted: (nest: Nest<Item>) => boolean): Nest<Item>[] {
  for (const nest of root.nests) {
    const rest = wanted(nest) ? [] : trailTo(nest, wanted);
    if (rest.length > 0 || wanted(nest)) return [nest, ...rest];
  }
  return [];
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function commonStart(names: readonly string[]): string {
  return names.reduce((start, name) => {
    while (!name.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
}
