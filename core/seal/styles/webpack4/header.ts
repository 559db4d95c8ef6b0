// The lines before an ES module's own code. webpack calls ES modules "harmony", after the project that made them.
//
//   import { greet } from "./greet.js";      __webpack_require__.r(__webpack_exports__);
//   export const name = "Ada";               __webpack_require__.d(__webpack_exports__, "name", function () { return name; });
//                                            var _greet__WEBPACK_IMPORTED_MODULE_0__ = __webpack_require__("./src/greet.js");

import { runsAsEsm, type Module } from "../../../model/module.ts";
import type { Binding } from "../../link/links.ts";
import { isKept } from "../../shake/usage.ts";
import { exportKeyOf } from "../esm/header.ts";
import { interopRuleOf } from "../esm/requests.ts";
import { namespaceModeOf, writeId, type Writing } from "./requests.ts";

const quote = JSON.stringify;

/** The expression that reads a binding: `_greet__WEBPACK_IMPORTED_MODULE_0__["greet"]`. */
export function writeBinding(binding: Binding, { module, scope, sealing }: Writing): string {
  const { module: target, name } = sealing.usage.sourceOf(binding);
  if (runsAsEsm(target) || name !== "default")
    return `${scope.variableOf(target)}[${quote(exportKeyOf(target, name, sealing))}]`;
  return interopRuleOf(target, module) === "webpack"
    ? `${scope.defaultVariableOf(target)}.a`
    : scope.variableOf(target);
}

/** Call it last: an import gets a variable only if something has asked for one. */
export function writeHeader(writing: Writing): string {
  const { module, scope, sealing } = writing;
  const { script } = module;
  const kept = sealing.usage.kept.get(module)!;
  const lines = [`${scope.helper("r")}(${scope.exports});`];

  // The getters come first, so that a module in a cycle with this one finds them.
  for (const name of sealing.links.namesOf(module)) {
    if (!isKept(kept.exports, name)) continue;
    const exported = script.exports.get(name);
    const isOwn = exported && "local" in exported;
    const value = isOwn ? exported.local : writeReexport(name, writing);
    const getter = `${scope.helper("d")}(${scope.exports}, ${quote(exportKeyOf(module, name, sealing))}, function () { return ${value}; });`;
    lines.push(`/* harmony ${isOwn ? "export (binding)" : "reexport (safe)"} */ ${getter}`);
  }
  const { anonymousDefault } = script;
  if (anonymousDefault && !kept.dropped.some(({ declares }) => declares.includes(anonymousDefault)))
    lines.push(
      `${scope.builtIn("Object")}.defineProperty(${anonymousDefault}, "name", { value: "default" });`,
    );

  const constants = new Map<Module, string[]>();
  for (const [local, record] of script.imports) {
    if (!module.records[record]!.whole || !isKept(kept.locals, local)) continue;
    const target = sealing.graph.targetOf(module, record)!;
    constants.set(target, [
      ...(constants.get(target) ?? []),
      `const ${local} = ${writeNamespace(target, writing)};`,
    ]);
  }
  const stars = kept.exports === "all" ? sealing.links.runTimeStarsOf(module) : [];
  const copies = stars.map((target) => writeStar(target, writing));
  for (const target of kept.imports)
    lines.push(...writeImport(target, writing), ...(constants.get(target) ?? []));
  return `${[...lines, ...copies].join("\n")}\n`;
}

function writeImport(target: Module, writing: Writing): string[] {
  const { module, scope, sealing } = writing;
  // A stylesheet has no code to run.
  if (target.format === "css" && !scope.existingVariableOf(target)) return [];
  const edge = sealing.graph.edgesOf(module).find((each) => each.target === target);
  const variable = scope.variableOf(target);
  const values = [
    [variable, `${scope.require}(${writeId(target, edge && module.records[edge.record]!.request, writing)})`],
  ];
  if (scope.defaults.has(target))
    values.push([scope.defaults.get(target)!, `${scope.helper("n")}(${variable})`]);
  if (scope.namespaces.has(target))
    values.push([
      scope.namespaces.get(target)!,
      `${scope.helper("t")}(${variable}, ${namespaceModeOf(target, module)})`,
    ]);
  return values.map(([name, value]) => `/* harmony import */ var ${name} = ${value};`);
}

function writeReexport(name: string, writing: Writing): string {
  const { module, sealing } = writing;
  const { next } = sealing.links.lookUp(module, name) as Binding;
  if (next) return writeBinding(next, writing);
  const { record } = module.script.exports.get(name) as { record: number };
  return writeNamespace(sealing.graph.targetOf(module, record)!, writing);
}

/** An ES module's exports object stands in for its namespace, which is why that is loose. */
function writeNamespace(target: Module, { scope }: Writing): string {
  return runsAsEsm(target) ? scope.variableOf(target) : scope.namespaceVariableOf(target);
}

/** `export *` from CommonJS, whose names are only known once it has run. `d` lets the module's own names win. */
function writeStar(target: Module, { scope }: Writing): string {
  const source = scope.variableOf(target);
  const define = `${scope.helper("d")}(${scope.exports}, key, function () { return ${source}[key]; });`;
  return `/* harmony reexport (unknown) */ ${scope.builtIn("Object")}.keys(${source} || {}).forEach(function (key) { if (key !== "default") ${define} });`;
}
