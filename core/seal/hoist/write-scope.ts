import { hasTopLevelAwait, scriptOf } from "../../model/module.ts";
import { keyOf } from "../../syntax/identifiers.ts";
import type { Sealing } from "../sealing.ts";
import type { Body } from "../styles/esm/body.ts";
import { exportKeyOf, writeGetters } from "../styles/esm/header.ts";
import type { Scope } from "./assign-scopes.ts";
import type { Glue } from "./glue.ts";
import type { Turn } from "./order-scope.ts";

/** A scope's text: its prelude, and then each module at its turn. Call it once its modules have been planned. */
export function bodyOf(
  { root, entry, modules }: Scope,
  turns: readonly Turn[],
  glue: Glue,
  sealing: Sealing,
): Body {
  const exports = !entry || sealing.options.output.library ? glue.readExports(root) : [];
  glue.writeNamespaces();
  const prelude = [...glue.prelude];
  if (!entry) {
    // Others reach this scope through its root, so to the runtime it looks like that one module.
    const getters = exports.map(
      ([name, code]) => `${keyOf(exportKeyOf(root, name, sealing))}: () => ${code}`,
    );
    if (getters.length > 0) prelude.unshift(writeGetters(getters, glue.names));
    prelude.push("yield; // Linked.");
  }
  const lines = turns.map(({ module, importer }) => glue.writeTurn(module, importer));

  return {
    modules,
    names: glue.names,
    exports: new Map(exports),
    clauses: glue.clauses,
    awaits: [...modules].some(hasTopLevelAwait),
    usesThis: [...modules].some((module) => scriptOf(module)?.usesThis),
    write(text, generated) {
      for (const line of prelude) text.add(`${line}\n`);
      turns.forEach(({ module, events }, index) => {
        if (modules.has(module) || lines[index]!.length > 0)
          text.add(`\n// ${module.id.replace(/[\n\r\u2028\u2029]/g, " ")}\n`);
        text.addCheckpoint(events);
        if (modules.has(module)) {
          const { code } = generated.get(module)!;
          text.addSegment("module", module.id, code).add(code === "" || code.endsWith("\n") ? "" : "\n");
        }
        for (const line of lines[index]!) text.add(`${line}\n`);
        if (modules.has(module) && module !== root && hasTopLevelAwait(module))
          text.add("await null; // Natively, its importers resume one microtask later.\n");
      });
      if (entry && sealing.record) text.addCheckpoint([["finish", sealing.ids.modules.get(root)!]]);
    },
  };
}
