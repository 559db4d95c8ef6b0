import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { SourceMap } from "../../files/source-map.ts";
import { loadPostcss, loadTerser } from "../../syntax/lazy-tools.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import { isScript, type AssetRewriter, type Rewritten } from "./rewrite-assets.ts";

export function minifierFor({ target }: CompilerOptions): AssetRewriter {
  return {
    what: "minify",
    rewrite(source, filename, withMap) {
      if (isScript(filename)) return minifyScript(source, target === "es5" ? 5 : 2020, withMap);
      return filename.endsWith(".css") ? minifyStyles(source, withMap) : undefined;
    },
  };
}

async function minifyScript(source: string, ecma: 5 | 2020, withMap: boolean): Promise<Rewritten> {
  const { minify } = await loadTerser();
  const { code, map } = await minify(source, {
    ecma,
    compress: {
      // Reading a property can run a getter, and reading an import can throw.
      pure_getters: false,
      // `{ default: () => {} }.default` is there to give a function its name.
      properties: false,
      // The runtime stays a function of its own, called with the module table.
      keep_fargs: true,
      inline: 1,
    },
    mangle: { nth_identifier: { get: shortName } },
    sourceMap: withMap && { asObject: true },
  });
  return { source: code!, ...(withMap && { map: map as SourceMap }) };
}

const LETTERS = "etnrioaslcudpfhmgvybwxkjqzETNRIOASLCUDPFHMGVYBWXKJQZ";

/** Terser would pick letters by how often the file uses them, so a changed hash inside it would rename every variable. */
function shortName(index: number): string {
  const before = index < LETTERS.length ? "" : shortName(Math.floor(index / LETTERS.length) - 1);
  return before + LETTERS[index % LETTERS.length]!;
}

/** Only comments and white space go. Anything cleverer needs to know which browsers will read it. */
async function minifyStyles(source: string, withMap: boolean): Promise<Rewritten> {
  const postcss = await loadPostcss();
  const root = postcss.parse(source, { map: { prev: false } });
  root.walkComments((comment) => void (comment.text.startsWith("!") || comment.remove()));
  root.raws = { after: "" };
  root.walk((node) => {
    if (node.type === "comment") node.raws.before = "";
    else if (node.type === "decl")
      Object.assign(node.raws, { before: "", between: node.variable ? node.raws.between : ":" });
    else Object.assign(node.raws, { before: "", between: "", after: "", semicolon: false });
    if (node.type === "rule") node.selector = node.selectors.join(",");
  });

  const map = new GenMapping();
  const lines = [""];
  postcss.stringify(root, (part, node, edge) => {
    const start = edge === "end" ? undefined : node?.source?.start;
    if (withMap && start)
      addSegment(map, lines.length - 1, lines.at(-1)!.length, "input", start.line - 1, start.column - 1);
    lines.push(...(lines.pop() + part).split("\n"));
  });
  return { source: lines.join("\n"), ...(withMap && { map: toEncodedMap(map) as SourceMap }) };
}
