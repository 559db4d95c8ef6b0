import type { CompilerOptions } from "../../options/compiler-options.ts";
import { dependsOnNeighboursOnly, planModule } from "./esm/plan-module.ts";
import { renderScript } from "./esm/render-script.ts";
import type { RuntimeStyle } from "./runtime-style.ts";

const ESM: RuntimeStyle = { dependsOnNeighboursOnly, planModule, renderScript };

/** Most builds use the default, so the classic styles load only when one is asked for. */
export async function loadStyle({ output: { runtime } }: CompilerOptions): Promise<RuntimeStyle> {
  return runtime === "esm" ? ESM : (await import("./classic-styles.ts")).loadClassicStyle(runtime);
}
