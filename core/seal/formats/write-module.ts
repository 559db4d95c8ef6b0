// `output.module`: the import and export statements of an emitted ES module.

import { isStaticExternal } from "../../model/module.ts";
import { memberOf } from "../../syntax/identifiers.ts";
import type { Chunk, EntryGroup } from "../chunk/chunk-graph.ts";
import { externalVariableOf } from "../generate/value-module.ts";
import type { Body } from "../styles/esm/body.ts";
import type { Rendering } from "../styles/runtime-style.ts";
import { runTimeSourcesOf } from "./check-format.ts";
import { changingExportsOf } from "./live-exports.ts";

const quote = JSON.stringify;

/** The externals of a chunk, in the order in which the author's modules would have run them. */
export function writeImports(chunk: Chunk, body: Body | undefined, { inTable }: Rendering): string {
  let text = "";
  for (const external of [...chunk.modules].filter(isStaticExternal)) {
    const request = quote((external.target.resolved as { name: string }).name);
    const own = body?.clauses.get(external) ?? [];
    const named = own.filter((clause) => !clause.startsWith("*"));
    const clauses = [
      ...(inTable.has(external) ? [`* as ${externalVariableOf(external)}`] : []),
      ...own.filter((clause) => clause.startsWith("*")),
      ...(named.length > 0 ? [`{ ${named.join(", ")} }`] : []),
    ];
    text += clauses.map((clause) => `import ${clause} from ${request};\n`).join("") || `import ${request};\n`;
  }
  return text;
}

/** Call it before the runtime is written, as it may ask for a helper. */
export function writeExports({ roots }: EntryGroup, body: Body, rendering: Rendering): string {
  const { library } = rendering.options.output;
  if (!library) return "";
  const root = [...roots].at(-1)!;
  const [wanted, ...path] = library.export;
  const whole = root.format === "esm" ? undefined : body.wholeExports;
  let exports = [...body.exports];
  if (wanted !== undefined)
    exports = [
      ["default", path.reduce(memberOf, body.exports.get(wanted) ?? memberOf(body.wholeExports!, wanted))],
    ];
  else if (whole) exports = [["default", whole]];

  const copies = new Map<string, string>();
  const list = exports.map(([name, code]) => {
    const word = /^[A-Za-z_$][\w$]*$/.test(name) ? name : undefined;
    const variable = /[.[]/.test(code) ? body.names.newVariable(`_${word ?? "export"}`) : code;
    if (variable !== code) copies.set(variable, code);
    return variable === name ? name : `${variable} as ${word ?? quote(name)}`;
  });
  const assignments = [...copies].map(([variable, code]) => `${variable} = ${code};\n`);
  const canChange = [...changingExportsOf(rendering).keys()].some((module) => !body.modules.has(module));
  const declarations =
    canChange && copies.size > 0
      ? `let ${[...copies.keys()].join(", ")};\n${body.names.helper("keepLive")}(() => {\n  ${assignments.join("  ")}});\n`
      : assignments.map((assignment) => `const ${assignment}`).join("");

  const sources =
    wanted === undefined ? runTimeSourcesOf(root, rendering.links).filter(isStaticExternal) : [];
  const stars = sources.map(
    ({ target }) => `export * from ${quote((target.resolved as { name: string }).name)};\n`,
  );
  return `\n${declarations}export { ${list.join(", ")} };\n${stars.join("")}`;
}
