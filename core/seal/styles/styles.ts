import type { CompilerOptions } from "../../options/compiler-options.ts";
import { planModule } from "./esm/plan-module.ts";
import { renderScript } from "./esm/render-script.ts";
import type { RuntimeStyle } from "./runtime-style.ts";

const ESM: RuntimeStyle = { planModule, renderScript };

export async function loadStyle(_options: CompilerOptions): Promise<RuntimeStyle> {
  return ESM;
}
