import type { Build } from "../../project/build.ts";
import { filesNamedBy } from "./bundle-program.ts";
import { pageOf } from "./program-page.ts";
import type { HotItem } from "../../sandbox/messages.ts";

/** What became of the last edit, when the option `hot` is on. Modules are named by id. */
export interface HotReport {
  readonly buildId: number;
  readonly changed: readonly string[];
  /** The names of the style sheets that were swapped. */
  readonly styles?: readonly string[];
  /** Each edge that the update climbed. */
  readonly bubbled: readonly { readonly module: string; readonly importer: string }[];
  readonly acceptedBy: readonly string[];
  /** A sentence that says why the Preview reloaded; null when it did not. */
  readonly reloaded: string | null;
  /** The entry that the update reached, or the module that declined it. */
  readonly blockedAt: string | null;
}

/** The report on a build's update, before the running program has answered. */
export function startReport({ id, hotUpdate }: Build, reloaded: string | null = null): HotReport {
  const { changed = [], styles = [] } = hotUpdate ?? {};
  return { buildId: id, changed, styles, bubbled: [], acceptedBy: [], reloaded, blockedAt: null };
}

/** Why a program that is running `before` cannot be brought up to `build`, whatever its modules accept. */
export function reasonToReload(before: Build, build: Build): string | null {
  if (build.hotUpdate?.since !== before.id) return "The program had missed an earlier update.";
  if (build.hotUpdate.reload !== null) return build.hotUpdate.reload;
  const bundled = new Set(build.trace.flatMap((step) => (step.kind === "add-module" ? [step.file] : [])));
  for (const [path, data] of filesNamedBy(pageOf(build), build.files))
    if (!bundled.has(path) && before.files.get(path) !== data)
      return `The page itself loads ${path}, which has changed.`;
  return null;
}

/** Adds what a runtime answered. `moduleOf` turns the bundle's ids into the build's. */
export function addAnswer(
  report: HotReport,
  { paths, reload }: HotItem,
  moduleOf: (id: string) => string,
): HotReport {
  const ways = paths.map((path) => path.map(moduleOf));
  const edges = ways.flatMap((way) =>
    way.slice(1).map((importer, index) => ({ module: way[index]!, importer })),
  );
  const distinct = new Map([...report.bubbled, ...edges].map((edge) => [JSON.stringify(edge), edge]));
  const bubbled = [...distinct.values()];
  if (!reload)
    return {
      ...report,
      bubbled,
      acceptedBy: [...new Set([...report.acceptedBy, ...ways.flatMap((way) => way.slice(-1))])],
    };

  const blockedAt = moduleOf(reload.module);
  const reloaded = {
    unaccepted: `The update reached the entry ${blockedAt}, and no module accepted it.`,
    declined: `${blockedAt} declined the update.`,
    threw: `The update of ${blockedAt} threw an error.`,
  }[reload.because];
  return { ...report, bubbled, acceptedBy: [], reloaded, blockedAt };
}
