// The file of an entry that is hoisted, or has a format. The runtime does not start it: if there is one at all, it is
// a value that the entry's own code calls.
//
//   (() => {                                                    import * as external from "external";
//   const runtime = (function (modules) { … })({ table });      const runtime = (function (modules) { … })({ table });
//   (() => { "use strict"; body })();                           body
//   })();                                                       export { a, b };

import type { EntryGroup } from "../chunk/chunk-graph.ts";
import { AssetText } from "../render/asset-text.ts";
import { nameChunkFile } from "../render/chunk-filenames.ts";
import { pathToRoot, urlPathOf } from "../render/filenames.ts";
import type { Body } from "../styles/esm/body.ts";
import { writeTable } from "../styles/esm/module-table.ts";
import { planRuntime } from "../styles/esm/plan-runtime.ts";
import { writeRuntime } from "../styles/runtime-source.ts";
import type { RenderedScript, Rendering } from "../styles/runtime-style.ts";
import { startWrapped } from "./start-wrapped.ts";
import { writeExportsValue, writeLibraryFrame } from "./write-library.ts";
import { writeExports, writeImports } from "./write-module.ts";

export function renderEntry(entry: EntryGroup, rendering: Rendering): RenderedScript {
  const body = rendering.hoisted?.bodies.get(entry) ?? startWrapped(entry, rendering);
  return (rendering.options.output.module ? renderModule : renderClassic)(entry, body, rendering);
}

function renderClassic(entry: EntryGroup, body: Body, rendering: Rendering): RenderedScript {
  const { library } = rendering.options.output;
  const [before, after] = library ? writeLibraryFrame(entry, rendering) : ["", ";\n"];
  const text = new AssetText().add(before);
  const hasRuntime = needsRuntime(body, rendering);
  const probedRuntime = hasRuntime
    ? addRuntime(text.add("(() => {\n"), entry, body, [], rendering)
    : undefined;

  // In an arrow, `this` would be the script's and not undefined.
  text.add(
    `${hasRuntime && library ? "return " : ""}(${body.awaits ? "async " : ""}${body.usesThis ? "function ()" : "() =>"} {\n"use strict";\n`,
  );
  body.write(text, rendering.generated);
  if (library) text.add(`\nreturn ${writeExportsValue(entry, body, library)};\n`);
  text.add(hasRuntime ? "})();\n})()" : "})()").add(after);
  return { text, probedRuntime };
}

function renderModule(entry: EntryGroup, body: Body, rendering: Rendering): RenderedScript {
  const exports = writeExports(entry, body, rendering);
  const text = new AssetText().add(writeImports(entry.main, body, rendering));
  const root = pathToRoot(nameChunkFile(entry.main, "script", rendering).filename);
  const tables = entry.chunks.slice(0, -1).map((chunk) => {
    const variable = body.names.newVariable("_chunk");
    text.add(
      `import ${variable} from ${JSON.stringify(root + urlPathOf(rendering.chunkFiles.get(chunk)!.script!))};\n`,
    );
    return variable;
  });
  const probedRuntime = needsRuntime(body, rendering)
    ? addRuntime(text, entry, body, tables, rendering)
    : undefined;
  body.write(text, rendering.generated);
  return { text: text.add(exports), probedRuntime };
}

function needsRuntime({ names, modules }: Body, { generated }: Rendering): boolean {
  return names.helpers.size > 0 || [...modules].some((module) => generated.get(module)!.helpers.size > 0);
}

function addRuntime(
  text: AssetText,
  entry: EntryGroup,
  body: Body,
  tables: readonly string[],
  rendering: Rendering,
): string | undefined {
  text.add(`const ${body.names.parameter("runtime")} = `);
  const probedRuntime = writeRuntime(
    text,
    planRuntime(entry.main, [entry], rendering, body),
    rendering.record,
  );
  writeTable(text.add("("), entry.main.modules, rendering, tables);
  text.add(");\n");
  return probedRuntime;
}
