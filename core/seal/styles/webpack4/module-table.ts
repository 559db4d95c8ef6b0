import type { Module } from "../../../model/module.ts";
import type { AssetText } from "../../render/asset-text.ts";
import { urlPathOf } from "../../render/filenames.ts";
import { surveyOf } from "../classic/survey.ts";
import { idOf } from "../esm/requests.ts";
import type { Rendering } from "../runtime-style.ts";
import { writeAsString, writeWrapped } from "../wrapper.ts";
import { inComment } from "./requests.ts";

/** `{ id: function, ... }`, with the comments that webpack puts down the margin. */
export function writeTable(text: AssetText, modules: Iterable<Module>, rendering: Rendering): void {
  const { mode, optimization } = rendering.options;
  text.add("{\n");
  for (const module of modules) {
    if (!rendering.inTable.has(module)) continue;
    text.add(`\n/***/ ${idOf(module, rendering)}:\n`);
    if (mode === "development" && !optimization.minimize) text.add(bannerOf(module));
    writeFunction(text.add("/***/ ("), module, rendering);
    text.add("),\n");
  }
  text.add("\n/******/ }");
}

function bannerOf({ id }: Module): string {
  const name = inComment(id);
  const stars = "*".repeat(name.length + 8);
  return `/*!${stars}!*\\\n  !*** ${name} ***!\n  \\${stars}/\n`;
}

function writeFunction(text: AssetText, module: Module, rendering: Rendering): void {
  if (module.format === "css")
    return void text.add(
      "function (module, exports, __webpack_require__) {\n// Its rules are in a stylesheet.\n__webpack_require__.r(exports);\n}",
    );

  const generated = rendering.generated.get(module)!;
  const opening = `function (${generated.parameters.join(", ")}) {${module.format === "esm" ? '\n"use strict";' : ""}`;
  if (!usesEval(module, rendering)) return writeWrapped(text, opening, generated);

  // The comment makes devtools list the string as a file of its own.
  writeAsString(
    text.add(`${opening}\neval(`),
    module.id,
    generated.code,
    `\n\n//# sourceURL=webpack:///${urlPathOf(module.id)}?`,
  );
  text.add(");\n/***/ }");
}

/** As in webpack, a source map takes the place of eval. So does any pass that could not see into a string. */
function usesEval(module: Module, { options: { mode, devtool, target, optimization } }: Rendering): boolean {
  if (mode !== "development" || devtool || target === "es5" || optimization.minimize) return false;
  if (module.format !== "commonjs") return true;
  // Code in an eval cannot return, and its own `var exports` would hide the parameter.
  const { returnsAtTopLevel, topLevelNames } = surveyOf(module);
  return (
    !module.script.sloppy &&
    !returnsAtTopLevel &&
    !topLevelNames.has("module") &&
    !topLevelNames.has("exports")
  );
}
