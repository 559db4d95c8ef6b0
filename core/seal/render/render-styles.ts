import { diagnose } from "../../diagnostics/diagnostic.ts";
import { movedToTop, sharedNamespace } from "../../diagnostics/page-problems.ts";
import type { Range } from "../../files/place.ts";
import type { Module } from "../../model/module.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import { applyRewrites, type CodegenModule } from "../generate/codegen-module.ts";
import { planStylesheet, type CssModule } from "../generate/stylesheet.ts";
import type { Sealing } from "../sealing.ts";
import { AssetText } from "./asset-text.ts";
import { orderSheets, type Block, type Piece } from "./order-sheets.ts";

/** One text for these sheets, with the same cascade as loading them one by one. `place` is the file that will hold it. */
export function renderStyles(
  sheets: readonly Module[],
  place: Chunk | string,
  sealing: Sealing,
): { text: AssetText; generated: Map<Module, CodegenModule> } {
  const pieces = orderSheets(sheets, sealing);
  const text = new AssetText();
  const generated = new Map<Module, CodegenModule>();
  if (pieces.some(({ module }) => module.size > module.origin.code.length)) text.add('@charset "UTF-8";\n');

  let open: Block | undefined;
  for (const piece of writeRemoteImports(pieces, text, sealing)) {
    const { module, block, part } = piece;
    const layers = part === "rules" ? "" : layersIn(piece);
    // Even with nothing in it, a layer takes its place.
    if (part !== "rules" && !layers && !(part === "layers" && block.isInLayer)) continue;
    text.add(moveBetween(open, block) + layers);
    open = block;
    if (part !== "rules") continue;

    if (!generated.has(module)) generated.set(module, generateSheet(module, place, sealing));
    const { code } = generated.get(module)!;
    text.add(`/* ${module.id.replaceAll("*/", "*\\/")} */\n`).addSegment("module", module.id, code);
    text.add(code.endsWith("\n") ? "\n" : "\n\n");
  }
  for (const { id, origin } of generated.size > 1 ? generated.keys() : []) {
    const start = origin.code.search(/^@namespace\b/im);
    if (start >= 0)
      sealing.report(diagnose("warning", sharedNamespace(), origin.siteOf({ start, end: start + 10 }, id)));
  }
  return { text: text.add(moveBetween(open, undefined)), generated };
}

function generateSheet(module: CssModule, place: Chunk | string, sealing: Sealing): CodegenModule {
  const { parameters, helpers, rewrite } = planStylesheet(module, place, sealing);
  const rewrites = rewrite();
  return { module, rewrites, code: applyRewrites(module.origin.code, rewrites), parameters, helpers };
}

/** An `@import` that stays must come before all but `@layer` statements. Gives the pieces that are left to write. */
function writeRemoteImports(
  pieces: readonly Piece[],
  text: AssetText,
  { report }: Sealing,
): readonly Piece[] {
  const count = pieces.findIndex(({ part, block }) => part !== "opening" || block.depth > 0);
  for (const piece of pieces.slice(0, count)) text.add(layersIn(piece));

  const written = new Set<string>();
  let followsLayers = false;
  pieces.forEach(({ module, block, part }, index) => {
    const { remoteImports, layers, leadingLayers } = module.stylesheet;
    followsLayers ||=
      index >= count && (block.isInLayer || (part === "opening" ? leadingLayers : layers).length > 0);
    for (const range of part === "opening" ? remoteImports : []) {
      const rule = statementAt(range, module);
      if (written.has(rule)) continue;
      written.add(rule);
      text.add(rule);
      if (block.depth > 0 || (followsLayers && /["')]\s*layer\b/i.test(rule)))
        report(diagnose("warning", movedToTop(), module.origin.siteOf(range, module.id)));
    }
  });
  return pieces.slice(count);
}

function layersIn({ module, part }: Piece): string {
  const { leadingLayers, layers } = module.stylesheet;
  if (part === "opening") return leadingLayers.map((range) => statementAt(range, module)).join("");
  return layers.map((rules) => `${rules.join(" { ")};${" }".repeat(rules.length - 1)}\n`).join("");
}

function statementAt({ start, end }: Range, { origin }: Module): string {
  return origin.code.slice(start, end).replace(/;?$/, ";\n");
}

/** Closes and opens only the at-rules in which the two differ, so that a layer with no name stays in one piece. */
function moveBetween(from: Block | undefined, to: Block | undefined): string {
  let [closing, opening] = ["", ""];
  while (from !== to && (from?.depth || to?.depth)) {
    if ((from?.depth ?? 0) >= (to?.depth ?? 0)) [closing, from] = [`${closing}}\n`, from!.outer];
    else [opening, to] = [`${to!.rule} {\n${opening}`, to!.outer];
  }
  return closing + opening;
}
