import type { Module } from "../../../model/module.ts";
import type { Site } from "../../../model/script.ts";
import type { Rewrite } from "../../generate/codegen-module.ts";
import type { Sealing } from "../../sealing.ts";

/** The rewrite of a site that has nothing to do with imports, which is the same in every classic style. */
export function rewritePlainSite(site: Site, module: Module, { graph }: Sealing): Rewrite | undefined {
  const { start, end } = site;
  if (site.kind === "require-main") {
    const isMain = module.format === "commonjs" && graph.entryModules().includes(module);
    return { start, end, text: isMain ? "module" : "undefined", why: "require" };
  }
  if (site.kind !== "global") return undefined;
  // The wrapper's parameters hide the global. An indirect eval sees past them, and throws if there is none.
  const mayBeAbsent = site.use === "typeof" || site.use === "write";
  const text = mayBeAbsent ? `globalThis.${site.name}` : `globalThis.eval("${site.name}")`;
  return { start, end, text: site.prefix + text, why: "global" };
}
