// The default runtime style, for a build that is hoisted or has a format. Only the outside of a file differs.

import type { Chunk } from "../chunk/chunk-graph.ts";
import { AssetText } from "../render/asset-text.ts";
import { modulesOf, writeTable } from "../styles/esm/module-table.ts";
import { planModule } from "../styles/esm/plan-module.ts";
import { renderScript as renderPlainScript } from "../styles/esm/render-script.ts";
import type { RenderedScript, Rendering, RuntimeStyle } from "../styles/runtime-style.ts";
import { checkFormat } from "./check-format.ts";
import { renderEntry } from "./render-entry.ts";
import { writeImports } from "./write-module.ts";

export const FORMATTED: RuntimeStyle = { checkLimits: checkFormat, planModule, renderScript };

function renderScript(chunk: Chunk, rendering: Rendering): RenderedScript {
  const { module, library } = rendering.options.output;
  const entry = rendering.chunks.entries.find(({ main }) => main === chunk);
  if (entry && (module || library || rendering.hoisted?.bodies.has(entry)))
    return renderEntry(entry, rendering);
  if (!module) return renderPlainScript(chunk, rendering);

  const imports = writeImports(chunk, undefined, rendering);
  if (chunk.kind === "worker") return renderPlainScript(chunk, rendering, imports);
  const text = new AssetText().add(`${imports}export default `);
  writeTable(text, modulesOf(chunk), rendering);
  return { text: text.add(";\n") };
}
