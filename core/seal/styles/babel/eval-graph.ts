// The dependency graph itself, as JSON:
//
//   { "./src/index.js": { "dependencies": { "./greet.js": "./src/greet.js" }, "code": "..." } }

import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { assetPassFailed } from "../../../diagnostics/seal-problems.ts";
import type { Babel } from "../../../syntax/lazy-tools.ts";
import requireSource from "../../../runtime/eval-graph/require.js?raw"; // oxlint-disable-line import/default
import type { AssetText } from "../../render/asset-text.ts";
import type { Rendering, RuntimeStyle } from "../runtime-style.ts";
import { writeAsString } from "../wrapper.ts";
import type { Table } from "./asks.ts";
import { babelStyle, mappingOf, quoteKey } from "./babel-style.ts";

export function evalGraph(babel: Babel): RuntimeStyle {
  return babelStyle(
    { requireSource, writeTable: (text, table, rendering) => writeGraph(text, table, rendering, babel) },
    babel,
  );
}

function writeGraph(text: AssetText, table: Table, rendering: Rendering, babel: Babel): void {
  const { generated, options } = rendering;
  let separator = "{\n";
  for (const [module, asks] of table) {
    const rows = mappingOf(asks, rendering);
    const dependencies = rows.length > 0 ? `{\n      ${rows.join(",\n      ")}\n    }` : "{}";
    text.add(`${separator}  ${quoteKey(module.id)}: {\n    "dependencies": ${dependencies},\n    "code": `);

    const { code } = generated.get(module)!;
    if (module.format === "css") text.add('""');
    else
      writeAsString(
        text,
        module.id,
        options.target === "es5" ? downlevel(code, module.id, rendering, babel) : code,
      );
    text.add("\n  }");
    separator = ",\n";
  }
  text.add("\n}");
}

/** The pass that takes the whole file down to ES5 cannot see into a string. */
function downlevel(code: string, id: string, { report }: Rendering, babel: Babel): string {
  try {
    return babel.transform(code, {
      sourceType: "script",
      parserOpts: { allowReturnOutsideFunction: true, allowNewTargetOutsideFunction: true },
      presets: [["env", { modules: false, forceAllTransforms: true }]],
      compact: false,
      highlightCode: false,
    }).code!;
  } catch (error) {
    report(diagnose("error", assetPassFailed("downlevel", id, error)));
    return code;
  }
}
