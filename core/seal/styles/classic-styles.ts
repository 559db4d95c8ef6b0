import { loadBabel } from "../../syntax/lazy-tools.ts";
import type { RuntimeStyleName } from "../../options/compiler-options.ts";
import { evalGraph } from "./babel/eval-graph.ts";
import { idMap } from "./babel/id-map.ts";
import { requestTable } from "./babel/request-table.ts";
import type { RuntimeStyle } from "./runtime-style.ts";
import { checkLimits } from "./webpack4/limits.ts";
import { planModule } from "./webpack4/plan-module.ts";
import { renderScript } from "./webpack4/render-script.ts";

const ON_BABEL = { "eval-graph": evalGraph, "id-map": idMap, "request-table": requestTable };

export async function loadClassicStyle(name: Exclude<RuntimeStyleName, "esm">): Promise<RuntimeStyle> {
  return name === "webpack4" ? { checkLimits, planModule, renderScript } : ON_BABEL[name](await loadBabel());
}
