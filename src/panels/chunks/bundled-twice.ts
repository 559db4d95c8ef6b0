import { formatSize } from "../../project/limits.ts";
import { isJsonObject, parseJsonFile } from "../../project/json.ts";
import type { FileData } from "../../project/project.ts";
import { code, count, list, named } from "../../state/timeline/phrases.ts";
import { groupBy, packageOf, pathOf } from "../folders/nest.ts";
import type { Weighed } from "./treemap-scene.ts";

/** Code that a visitor may load more than once. */
export interface Twice {
  readonly words: string;
  readonly modules: ReadonlySet<string>;
  /** What all but the largest copy come to. */
  readonly wasted: number;
}

interface Placed {
  readonly module: string;
  readonly size: number;
  readonly filename: string;
  /** A style sheet's module is in both the script and the sheet of its chunk, and that is once. */
  readonly chunk: string;
  /** The folder of its package, or "". */
  readonly home: string;
}

/** Packages that come from several folders, and modules that are in several chunks. The most wasteful is first. */
export function bundledTwice(
  parts: readonly Weighed[],
  read: (path: string) => FileData | undefined,
): Twice[] {
  const placed = parts.flatMap(({ selection, size, asset: { filename, chunk = filename } }): Placed[] =>
    selection.kind === "module" && size > 0
      ? [{ module: selection.module, size, filename, chunk, home: packageOf(pathOf(selection.module)) }]
      : [],
  );
  const homes = [...groupBy(placed, ({ home }) => home)].map(([home, members]) => ({
    home,
    members,
    ...identify(home, read),
  }));

  const found: Twice[] = [];
  for (const [name, copies] of groupBy(homes, (copy) => copy.name)) {
    if (copies.length < 2) continue;
    const places = copies.map(
      ({ home, version }) => `${version ? `${version} from` : "from"} ${named(home)}`,
    );
    const wasted = wasteOf(copies.map(({ members }) => members));
    const modules = new Set(copies.flatMap(({ members }) => members.map(({ module }) => module)));
    const words = `${code(name)} is bundled ${times(copies.length)}: ${list(places)}.`;
    found.push({ modules, wasted, words });
  }
  for (const { home, name, members } of homes) {
    const repeated = [...groupBy(members, ({ module }) => module).values()]
      .map((places) => [...groupBy(places, ({ chunk }) => chunk).values()])
      .filter((chunks) => chunks.length > 1);
    if (repeated.length === 0) continue;
    const modules = new Set(repeated.map((chunks) => chunks[0]![0]!.module));
    const files = list([...new Set(repeated.flat().map(([first]) => code(first!.filename)))]);
    const most = times(repeated.reduce((high, { length }) => Math.max(high, length), 0));
    const what = modules.size === 1 ? named([...modules][0]!) : count(modules.size, "module");
    const words = home
      ? `${code(name)} is bundled ${most}, with ${count(modules.size, "module")} repeated in ${files}.`
      : `${what} ${modules.size === 1 ? "is" : "of yours are"} bundled ${most}, in ${files}.`;
    found.push({ modules, words, wasted: repeated.reduce((sum, chunks) => sum + wasteOf(chunks), 0) });
  }
  return found
    .sort((a, b) => b.wasted - a.wasted)
    .map((twice) => ({ ...twice, words: `${twice.words} That adds about ${formatSize(twice.wasted)}.` }));
}

/** A package's own name, which an alias does not change. */
function identify(
  home: string,
  read: (path: string) => FileData | undefined,
): { name: string; version: string } {
  const file = home ? read(`${home}package.json`) : undefined;
  let manifest: unknown;
  try {
    manifest = file && parseJsonFile(file);
  } catch {
    // Past the limits for JSON. Its folder names it well enough.
  }
  const { name, version } = isJsonObject(manifest) ? manifest : { name: null, version: null };
  return {
    name: typeof name === "string" && name ? name : home.replace(/^.*node_modules\//, "").slice(0, -1),
    version: typeof version === "string" ? code(version).slice(1, -1) : "",
  };
}

function wasteOf(copies: readonly (readonly Placed[])[]): number {
  const sizes = copies.map((copy) => copy.reduce((sum, { size }) => sum + size, 0)).sort((a, b) => b - a);
  return sizes.slice(1).reduce((sum, size) => sum + size, 0);
}

function times(amount: number): string {
  return amount === 2 ? "twice" : `${amount} times`;
}
