// What the styles share in rewriting the sites that the scanner found.

import type { Range } from "../../files/place.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import { recordsIn, type Site, type SiteOf } from "../../model/script.ts";
import { constantsOf } from "../../options/define.ts";
import type { Rewrite } from "../generate/codegen-module.ts";
import type { Sealing } from "../sealing.ts";

const WHY_REQUEST = {
  dynamic: "dynamic-import",
  require: "require",
  url: "url",
  worker: "worker",
  hot: "hot",
} as const;

export function rewriteRequestSite(
  site: SiteOf<"request" | "composed">,
  module: Module,
  text: string,
): Rewrite {
  const { start, end } = site;
  if (site.kind === "composed") return { start, end, text, why: site.why, record: recordsIn(site.pieces)[0] };
  const why = WHY_REQUEST[module.records[site.record]!.kind as keyof typeof WHY_REQUEST];
  return { start, end, text, why, record: site.record };
}

const pathSetters = new WeakMap<ModuleGraph, boolean>();

/** Unless some module assigns to `__webpack_public_path__`, it is a constant. */
export function setsPublicPath({ graph }: Pick<Sealing, "graph">): boolean {
  if (!pathSetters.has(graph)) pathSetters.set(graph, [...graph.modules.values()].some(writesPublicPath));
  return pathSetters.get(graph)!;
}

export function writesPublicPath(module: Module): boolean {
  return scriptOf(module)?.sites.some((site) => site.kind === "public-path" && site.use === "write") ?? false;
}

/**
 * The rewrite of a site that has nothing to do with imports. A wrapper's parameters can hide a global, so
 * `readGlobal` gives a function that sees past them, and throws if there is none. An indirect eval is one.
 */
export function rewritePlainSite(
  site: Site,
  module: Module,
  { graph, options }: Sealing,
  readGlobal: () => string = () => "globalThis.eval",
): Rewrite | undefined {
  const { start, end } = site;
  if (site.kind === "require-main") {
    const isMain = module.format === "commonjs" && graph.entryModules().includes(module);
    return { start, end, text: isMain ? "module" : "undefined", why: "require" };
  }
  if (site.kind === "public-path" && site.use !== "write")
    return { start, end, text: site.prefix + constantsOf(options).__webpack_public_path__, why: "define" };
  if (site.kind !== "global") return undefined;
  // Node gives an ES module none of these names.
  if (options.output.module && site.name !== "arguments") return undefined;
  const { name, use, prefix } = site;
  const read = (): string => `${readGlobal()}("${name}")`;
  // Strict code cannot make a global by assigning to it, so it is read first.
  const text =
    use === "typeof" ? `globalThis.${name}` : use === "write" ? `globalThis[(${read()}, "${name}")]` : read();
  return { start, end, text: prefix + text, why: "global" };
}

export function sitesOutside<Each extends Range>(
  sites: readonly Each[],
  dropped: readonly Range[],
): readonly Each[] {
  if (dropped.length === 0) return sites;
  let next = 0;
  return sites.filter(({ end }) => {
    while (next < dropped.length && dropped[next]!.end < end) next++;
    // An insertion between two statements belongs to the first.
    return next === dropped.length || end <= dropped[next]!.start;
  });
}
