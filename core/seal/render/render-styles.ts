import type { Module } from "../../model/module.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import { applyRewrites, type CodegenModule } from "../generate/codegen-module.ts";
import { planStylesheet, type CssModule } from "../generate/stylesheet.ts";
import type { Sealing } from "../sealing.ts";
import { AssetText } from "./asset-text.ts";

interface Sheet {
  readonly module: CssModule;
  /** The at-rules that the `@import`s on the way to it ask for. */
  readonly conditions: readonly string[];
}

/** One file for a chunk's stylesheets, in the order that gives the same cascade as loading them one by one. */
export function renderStyles(
  chunk: Chunk,
  sealing: Sealing,
): { text: AssetText; generated: Map<Module, CodegenModule> } {
  const sheets = orderSheets(chunk, sealing);
  const text = new AssetText();
  const generated = new Map<Module, CodegenModule>();

  if (sheets.some(({ module }) => module.size > module.origin.code.length)) text.add('@charset "UTF-8";\n');
  const remoteImports = sheets.flatMap(({ module: { stylesheet, origin } }) =>
    stylesheet.remoteImports.map(({ start, end }) => origin.code.slice(start, end).replace(/;?$/, ";\n")),
  );
  text.add([...new Set(remoteImports)].join(""));

  for (const { module, conditions } of sheets) {
    const { parameters, helpers, rewrite } = planStylesheet(module, chunk, sealing);
    const rewrites = rewrite();
    const code = applyRewrites(module.origin.code, rewrites);
    generated.set(module, { module, rewrites, code, parameters, helpers });

    text.add(`/* ${module.id.replaceAll("*/", "*\\/")} */\n`);
    for (const condition of conditions) text.add(`${condition} {\n`);
    text
      .addSegment("module", module.id, code)
      .add(`${code.endsWith("\n") ? "" : "\n"}${"}\n".repeat(conditions.length)}\n`);
  }
  return { text, generated };
}

/**
 * A browser applies a sheet at every `@import` of it, so only the last counts. Walking backwards and keeping the
 * first sight of each finds just those. If A imports B and then C, and both import D, the order is B D C A.
 */
function orderSheets({ stylesheets }: Chunk, { graph }: Sealing): Sheet[] {
  const backwards: Sheet[] = [];
  const seen = new Set<string>();
  const stack = stylesheets.map((module) => ({
    module: module as CssModule,
    conditions: [] as string[],
    within: [] as Module[],
  }));

  for (let next = stack.pop(); next; next = stack.pop()) {
    const { module, conditions, within } = next;
    const key = JSON.stringify([module.id, conditions]);
    if (seen.has(key) || within.includes(module)) continue;
    seen.add(key);
    backwards.push(next);
    for (const [record, own] of module.stylesheet.conditions) {
      const target = graph.targetOf(module, record)!;
      if (target.format === "css")
        stack.push({ module: target, conditions: [...conditions, ...own], within: [...within, module] });
    }
  }
  return backwards.reverse();
}
