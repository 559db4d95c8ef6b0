import { withScriptLines, type SourceMap } from "../../files/source-map.ts";
import { loadTerser } from "../../syntax/lazy-tools.ts";
import { shortName } from "../../syntax/minify/short-names.ts";
import type { MinifySettings } from "../../syntax/minify/variables.ts";
import type { Rewritten } from "../optimise/rewrite-assets.ts";

/** `minimizer: "terser"`. It is many times slower, and what it assumes is not always so. */
export async function minifyWithTerser(
  source: string,
  isModule: boolean,
  { es5, keepNames, withMap }: MinifySettings,
): Promise<Rewritten> {
  const { minify } = await loadTerser();
  const { code, map } = await minify(source, {
    ecma: es5 ? 5 : 2020,
    module: isModule,
    keep_fnames: keepNames,
    keep_classnames: keepNames,
    compress: {
      // Reading a property can run a getter, and reading an import can throw.
      pure_getters: false,
      // With these it drops an unused `${a}` or `{ ...a }`, though both can run code.
      unused: false,
      side_effects: false,
      // `{ default: () => {} }.default` is there to give a function its name.
      properties: false,
      // The runtime stays a function of its own, called with the module table.
      keep_fargs: true,
      inline: 1,
    },
    // It would pick letters by how often the file uses them.
    mangle: { nth_identifier: { get: shortName } },
    sourceMap: withMap && { asObject: true },
  });
  return { source: code!, ...(withMap && { map: withScriptLines(map as SourceMap, code!) }) };
}
