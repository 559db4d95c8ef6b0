import { runsAsEsm, type Module } from "../../../model/module.ts";
import type { GeneratedAsset } from "../../../model/asset.ts";
import { AssetText } from "../../render/asset-text.ts";
import { targetsOf } from "../../shake/usage.ts";
import type { Rendering } from "../runtime-style.ts";
import { writeTable } from "./module-table.ts";

/** What a running program needs in order to catch up with this build. */
export interface HotUpdate {
  /** Why the program must start afresh whatever its modules accept; null if it need not. */
  readonly reload: string | null;
  /** The ids of the modules whose code is new or different. */
  readonly changed: readonly string[];
  /** The stylesheets to load again. */
  readonly styles: readonly string[];
  /** A classic script to run in the program. It reports to `glasspackHotReport`: see core/runtime/esm/hot-of.js. */
  readonly script: GeneratedAsset;
}

/** What the next build compares itself with. */
export interface HotSnapshot {
  /** Each table entry's code, by its id in the bundle. */
  readonly modules: ReadonlyMap<string, string>;
  readonly styles: ReadonlyMap<string, unknown>;
  /** The parts that a running program cannot swap, each under the words for a change in it. */
  readonly fixed: ReadonlyMap<string, string>;
}

export function takeHotSnapshot(
  { inTable, ids, generated, chunks }: Rendering,
  assets: readonly GeneratedAsset[],
): HotSnapshot {
  const helpers = assets.flatMap(({ source, segments = [] }) =>
    segments.flatMap(({ kind, name, start, end }) =>
      kind === "helper" && name !== "hotGraph" ? [{ name, code: (source as string).slice(start, end) }] : [],
    ),
  );
  const codeOf = (module: Module): string =>
    module.format === "css" ? "" : `${runsAsEsm(module)} ${generated.get(module)!.code}`;
  const styles = assets.filter(
    ({ filename, segments }) => segments !== undefined && filename.endsWith(".css"),
  );
  return {
    modules: new Map(
      [...inTable]
        .filter((module) => generated.has(module))
        .map((module) => [String(ids.modules.get(module)), codeOf(module)]),
    ),
    styles: new Map(styles.map(({ filename, source }) => [filename, source])),
    fixed: new Map([
      [
        "The chunks have changed.",
        helpers
          .filter(({ name }) => name === "chunkFiles" || name === "start")
          .map(({ code }) => code)
          .join(),
      ],
      [
        "The runtime needs other helpers now.",
        helpers
          .map(({ code }) => code)
          .sort()
          .join(),
      ],
      [
        "A worker has changed.",
        chunks
          .chunksReachedFrom([...chunks.workers.values()])
          .flatMap(({ modules }) => [...modules].map(codeOf))
          .join(),
      ],
      ["The stylesheets have other names now.", styles.map(({ filename }) => filename).join()],
      ["The page has changed.", String(assets.find(({ filename }) => filename === "index.html")?.source)],
    ]),
  };
}

export function makeHotUpdate(before: HotSnapshot, now: HotSnapshot, rendering: Rendering): HotUpdate {
  const changed = [...rendering.inTable].filter((module) => {
    const id = String(rendering.ids.modules.get(module));
    return now.modules.get(id) !== before.modules.get(id);
  });
  const removed = [...before.modules.keys()].filter((id) => !now.modules.has(id));

  const text = new AssetText().add("(function (modules) {\n");
  text.add(
    `for (const apply of globalThis.glasspackHot) apply(modules, ${JSON.stringify(removed)}, ${writeHotGraph(rendering)});\n})(`,
  );
  writeTable(text, changed, rendering);
  text.add(");\n");

  return {
    reload: [...now.fixed].find(([reason, value]) => before.fixed.get(reason) !== value)?.[0] ?? null,
    changed: changed.map(({ id }) => id),
    styles: [...now.styles]
      .filter(([filename, source]) => before.styles.get(filename) !== source)
      .map(([filename]) => filename),
    script: { filename: "hot-update.js", source: text.source, segments: text.segments },
  };
}

/** Who imports whom, which is the way that an update bubbles. */
export function writeHotGraph({ graph, usage, ids }: Rendering): string {
  const idOf = (module: Module): string => String(ids.modules.get(module));
  const importers = new Map<string, Set<string>>();
  for (const module of ids.modules.keys()) {
    for (const target of targetsOf(usage.kept.get(module)!)) {
      importers.set(idOf(target), (importers.get(idOf(target)) ?? new Set()).add(idOf(module)));
    }
  }
  const rows = [...importers].map(
    ([id, from]) => `    ${JSON.stringify(id)}: ${JSON.stringify([...from])},\n`,
  );
  return `{\n  entries: ${JSON.stringify(graph.entryModules().map(idOf))},\n  importers: {\n${rows.join("")}  },\n}`;
}
