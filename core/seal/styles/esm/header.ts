// The lines before an ES module's own code. They do the work of its import and export statements:
//
//   import { greet } from "./greet.js";      defineExports({ name: () => name });
//   export const name = "Ada";               const _greet = importModule("./src/greet.js");
//                                            yield;

import { scriptOf, type Module } from "../../../model/module.ts";
import { keyOf, memberOf } from "../../../syntax/identifiers.ts";
import type { Script } from "../../../model/script.ts";
import type { Binding } from "../../link/links.ts";
import type { Sealing } from "../../sealing.ts";
import { isKept } from "../../shake/usage.ts";
import type { ModuleScope } from "./module-scope.ts";
import { idOf, importedIdOf, type Writing } from "./requests.ts";

/** The expression that reads a binding: `_greet.greet`. */
export function writeBinding(binding: Binding, { scope, sealing }: Writing): string {
  const { module, name } = sealing.usage.sourceOf(binding);
  return memberOf(scope.variableOf(module), exportKeyOf(module, name, sealing));
}

/** Call it last: an import gets a variable only if something has asked for one. */
export function writeHeader(script: Script, declarations: readonly string[], writing: Writing): string {
  const { module, scope, sealing } = writing;
  const kept = sealing.usage.kept.get(module)!;
  const names = sealing.links.namesOf(module).filter((name) => isKept(kept.exports, name));
  const getters = names.map(
    (name) => `${keyOf(exportKeyOf(module, name, sealing))}: () => ${writeExport(name, script, writing)}`,
  );

  const constants = [...declarations];
  for (const [local, record] of script.imports) {
    if (!module.records[record]!.whole || !isKept(kept.locals, local)) continue;
    constants.push(`const ${local} = ${writeNamespace(record, writing)};`);
  }
  const { anonymousDefault } = script;
  if (anonymousDefault && !kept.dropped.some(({ declares }) => declares.includes(anonymousDefault))) {
    constants.push(`${scope.helper("nameDefault")}(${anonymousDefault});`);
  }
  const stars = (kept.exports === "all" ? sealing.links.runTimeStarsOf(module) : []).map(
    (target) => `${scope.helper("reexportAll")}(${idOf(module, sealing)}, ${scope.variableOf(target)});\n`,
  );

  let header = '"use strict";\n';
  if (getters.length > 0) header += `${writeGetters(getters, scope)}\n`;
  for (const target of kept.imports) {
    const variable = scope.existingVariableOf(target);
    // A stylesheet has no code to run.
    if (!variable && target.format === "css") continue;
    header += `${variable ? `const ${variable} = ` : ""}${scope.parameter("importModule")}(${importedIdOf(target, writing)});\n`;
  }
  for (const constant of constants) header += `${constant}\n`;
  const comment = kept.imports.length > 0 ? "Linked. The rest runs after its imports." : "Linked.";
  return `${header}yield; // ${comment}\n${stars.join("")}`;
}

export function writeGetters(getters: readonly string[], scope: ModuleScope): string {
  const list = getters.length > 2 ? `\n  ${getters.join(",\n  ")},\n` : ` ${getters.join(", ")} `;
  return `${scope.parameter("defineExports")}({${list}});`;
}

function writeExport(name: string, script: Script, writing: Writing): string {
  const exported = script.exports.get(name);
  if (exported && "local" in exported) return exported.local;
  const { next } = writing.sealing.links.lookUp(writing.module, name) as Binding;
  return next ? writeBinding(next, writing) : writeNamespace(exported!.record, writing);
}

function writeNamespace(record: number, { module, scope, sealing }: Writing): string {
  return `${scope.helper("namespaceOf")}(${scope.variableOf(sealing.graph.targetOf(module, record)!)})`;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const shortKeys = new WeakMap<Script, ReadonlyMap<string, string>>();

/**
 * An export can have a shorter name if nothing can see the module's namespace. It is counted among all of the
 * module's exports and not just the used ones, so it stays the same when another module changes.
 */
export function exportKeyOf(module: Module, name: string, { options, usage }: Sealing): string {
  const script = options.optimization.mangleExports ? scriptOf(module) : undefined;
  if (!script || script.stars.length > 0 || usage.kept.get(module)!.namesAreSeen) return name;
  let keys = shortKeys.get(script);
  if (!keys) {
    const shorten = (index: number): string =>
      LETTERS[index % LETTERS.length]! + (Math.floor(index / LETTERS.length) || "");
    keys = new Map([...script.exports.keys()].map((each, index) => [each, shorten(index)]));
    shortKeys.set(script, keys);
  }
  return keys.get(name) ?? name;
}
