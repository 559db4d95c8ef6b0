import type { CompilerOptions } from "../../options/compiler-options.ts";
import { planModule } from "./esm/plan-module.ts";
import { renderScript } from "./esm/render-script.ts";
import type { RuntimeStyle } from "./runtime-style.ts";

const ESM: RuntimeStyle = { planModule, renderScript };

/** Most builds use the default as it is, so the rest loads only when it is asked for. */
export async function loadStyle({ output, optimization }: CompilerOptions): Promise<RuntimeStyle> {
  if (output.runtime !== "esm") return (await import("./classic-styles.ts")).loadClassicStyle(output.runtime);
  const isFormatted = output.module || output.library || optimization.concatenateModules;
  return isFormatted ? (await import("../formats/formats.ts")).FORMATTED : ESM;
}
