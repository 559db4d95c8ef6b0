import { withScriptLines, type SourceMap } from "../../files/source-map.ts";
import { loadBabel } from "../../syntax/lazy-tools.ts";
import { isScript, type AssetRewriter, type Rewritten } from "./rewrite-assets.ts";

/** `target: "es5"`. A whole chunk is done at once, so runtime and modules share one copy of Babel's helpers. */
export const DOWNLEVEL: AssetRewriter = {
  what: "downlevel",
  rewrite: ({ filename, map }, source) => (isScript(filename) ? downlevel(source, Boolean(map)) : undefined),
};

async function downlevel(source: string, withMap: boolean): Promise<Rewritten> {
  const babel = await loadBabel();
  const result = babel.transform(source, {
    sourceType: "script",
    presets: [["env", { modules: false, forceAllTransforms: true }]],
    sourceMaps: withMap,
    inputSourceMap: false as never,
    compact: false,
    highlightCode: false,
  });
  // Babel's helpers must not become globals. The function's first line moves every mapping down by one.
  const wrapped = `(function () {\n${result.code}\n})();\n`;
  const map = result.map && ({ ...result.map, mappings: `;${result.map.mappings}` } as SourceMap);
  return { source: wrapped, ...(map && { map: withScriptLines(map, wrapped) }) };
}
