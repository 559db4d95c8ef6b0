import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { SourceMap } from "../../files/source-map.ts";
import { loadPostcss } from "../../syntax/lazy-tools.ts";
import type { Rewritten } from "../optimise/rewrite-assets.ts";

/** Only comments and white space go. Anything cleverer needs to know which browsers will read it. */
export async function minifyStyles(source: string, withMap: boolean): Promise<Rewritten> {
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
