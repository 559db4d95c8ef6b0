// A browser applies a sheet at every `@import` of it. For its rules only the last time counts, and for the order of
// its layers only the first. If A imports B and then C, and both import D:
//
//   (the layers of D)  B  D  C  A

import { diagnose } from "../../diagnostics/diagnostic.ts";
import { tooManyCopies } from "../../diagnostics/page-problems.ts";
import type { Module } from "../../model/module.ts";
import type { CssModule } from "../generate/stylesheet.ts";
import type { Sealing } from "../sealing.ts";

const MOST_COPIES = 10_000;
const MOST_MEGABYTES = 20;

/** The inside of the at-rules that the `@import`s on the way to a sheet ask for. */
export class Block {
  readonly rule: string;
  readonly outer: Block | undefined;
  readonly depth: number;
  readonly isInLayer: boolean;
  /** The sheets whose rules it holds. */
  readonly sheets = new Set<Module>();
  readonly #inner = new Map<string, Block>();

  constructor(rule: string = "", outer?: Block) {
    this.rule = rule;
    this.outer = outer;
    this.depth = outer ? outer.depth + 1 : 0;
    this.isInLayer = outer?.isInLayer || rule.startsWith("@layer");
  }

  inside(rules: readonly string[]): Block {
    return rules.reduce((outer: Block, rule) => {
      // A layer with no name is a new one each time.
      if (rule === "@layer" || !outer.#inner.has(rule)) outer.#inner.set(rule, new Block(rule, outer));
      return outer.#inner.get(rule)!;
    }, this);
  }
}

export interface Piece {
  readonly module: CssModule;
  readonly block: Block;
  /** "opening" is what stands before its imports. "layers" is all that is left of a sheet that comes again later. */
  readonly part: "opening" | "rules" | "layers";
}

type Visit = Omit<Piece, "part"> & { readonly part?: Piece["part"] };

/** Nothing, after an error, if there is no end to them. */
export function orderSheets(sheets: readonly Module[], sealing: Sealing): Piece[] {
  const declared = new Map<Block, Set<Module>>();
  return keepLast(sheets as readonly CssModule[], sealing).flatMap((piece) =>
    piece.part === "layers" ? keepFirstLayers(piece, declared, sealing) : piece,
  );
}

/** Walking backwards, the first sight of a sheet is the last time that it applies. */
function keepLast(sheets: readonly CssModule[], sealing: Sealing): Piece[] {
  const top = new Block();
  const stack: Visit[] = sheets.map((module) => ({ module, block: top }));
  const backwards: Piece[] = [];
  const importing = new Set<Module>();
  const seen = new Set<Module>();
  /** Those that make a layer with no name. Each import makes another, and its `!important` rules beat the later ones. */
  const repeated = new Set<Module>();
  let [copies, bytes] = [0, 0];

  for (let next = stack.pop(); next; next = stack.pop()) {
    const { module, block, part } = next;
    if (part) importing.delete(module);
    else if (importing.has(module)) continue;
    if (part && makesUnnamedLayer(module, repeated, sealing)) repeated.add(module);
    if (part || (block.sheets.has(module) && !repeated.has(module))) {
      backwards.push({ module, block, part: part ?? "layers" });
      continue;
    }
    if (seen.has(module) && (++copies > MOST_COPIES || (bytes += module.size) > MOST_MEGABYTES * 1e6)) {
      const site = module.origin.siteOf({ start: 0, end: 0 }, module.id);
      sealing.report(diagnose("error", tooManyCopies(MOST_COPIES, MOST_MEGABYTES), site));
      return [];
    }
    for (const set of [seen, importing, block.sheets]) set.add(module);
    backwards.push({ module, block, part: "rules" });
    stack.push({ module, block, part: "opening" }, ...importsOf(next, sealing));
  }
  return backwards.reverse();
}

function makesUnnamedLayer(module: CssModule, known: ReadonlySet<Module>, { graph }: Sealing): boolean {
  return (
    /@layer\s*\{/i.test(module.origin.code) ||
    [...module.stylesheet.conditions].some(
      ([record, rules]) => rules.includes("@layer") || known.has(graph.targetOf(module, record)!),
    )
  );
}

function keepFirstLayers(start: Visit, declared: Map<Block, Set<Module>>, sealing: Sealing): Piece[] {
  const pieces: Piece[] = [];
  const stack: Visit[] = [{ module: start.module, block: start.block }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { module, block, part } = next;
    if (part) pieces.push({ module, block, part });
    if (part || !block.sheets.has(module) || declared.get(block)?.has(module)) continue;
    declared.set(block, (declared.get(block) ?? new Set<Module>()).add(module));
    pieces.push({ module, block, part: "opening" });
    stack.push({ module, block, part: "layers" }, ...importsOf(next, sealing).reverse());
  }
  return pieces;
}

function importsOf({ module, block }: Visit, { graph }: Sealing): Visit[] {
  return [...module.stylesheet.conditions].flatMap(([record, rules]) => {
    const target = graph.targetOf(module, record)!;
    return target.format === "css" ? { module: target, block: block.inside(rules) } : [];
  });
}
