// The import and export statements of an ES module: what they record, and how they leave the text.

import type * as t from "@babel/types";
import type { Range } from "../../files/place.ts";
import type { RawImportRecord } from "../../model/import-record.ts";
import { nameOf, nextParenthesis, rangeOf } from "../../syntax/parse.ts";
import { boundNames } from "../../syntax/scopes.ts";
import { removalOf } from "../../syntax/semicolons.ts";
import type { Findings } from "./findings.ts";

type Requesting = (t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration) & {
  source: t.StringLiteral;
};
type Binding = Pick<RawImportRecord, "local" | "imported" | "exported" | "whole">;

export function isModuleSyntax({ type }: t.Node): boolean {
  return type === "ImportDeclaration" || type.startsWith("Export");
}

export function isRequesting(statement: t.Node): statement is Requesting {
  return isModuleSyntax(statement) && "source" in statement && Boolean(statement.source);
}

/** `import ... from` and `export ... from`: a record for each binding, and the statement goes. */
export function scanRequest(
  statement: Requesting,
  previous: t.Node | undefined,
  code: string,
  found: Findings,
): void {
  const kind = statement.type === "ImportDeclaration" ? "import" : "reexport";
  const statementRange = rangeOf(statement);
  const requestRange = rangeOf(statement.source);
  const request = statement.source.value;
  const attributes = statement.attributes?.length
    ? Object.fromEntries(statement.attributes.map(({ key, value }) => [nameOf(key), value.value]))
    : undefined;
  const add = (binding: Binding, range: Range): number => {
    const record = Object.assign({ kind, request, range, requestRange, statementRange } as const, binding);
    return found.addRecord(attributes ? { ...record, attributes } : record);
  };

  const { start, end, text } = removalOf(statement, previous, code);
  found.edit(start, end, text, "import", found.records.length);

  if (statement.type === "ExportAllDeclaration") {
    found.stars.push(add({ local: null, imported: "*", whole: true }, statementRange));
  } else if (statement.specifiers.length === 0) {
    add({ local: null, imported: null }, statementRange);
  } else {
    for (const specifier of statement.specifiers) {
      const binding = bindingOf(specifier);
      const record = add(binding, rangeOf(specifier));
      if (binding.local !== null) found.imports.set(binding.local, record);
      else found.exports.set(binding.exported!, { record });
    }
  }
}

function bindingOf(
  specifier: (t.ImportDeclaration | t.ExportNamedDeclaration)["specifiers"][number],
): Binding {
  switch (specifier.type) {
    case "ImportSpecifier":
      return { local: specifier.local.name, imported: nameOf(specifier.imported) };
    case "ImportDefaultSpecifier":
      return { local: specifier.local.name, imported: "default" };
    case "ImportNamespaceSpecifier":
      return { local: specifier.local.name, imported: "*", whole: true };
    case "ExportSpecifier":
      return { local: null, imported: nameOf(specifier.local), exported: nameOf(specifier.exported) };
    default:
      return { local: null, imported: "*", whole: true, exported: nameOf(specifier.exported) };
  }
}

/** `export const a` and `export { a as b }`. Call it once the imports are known: `a` may be one. */
export function scanNamedExport(
  statement: t.ExportNamedDeclaration,
  previous: t.Node | undefined,
  code: string,
  found: Findings,
  declarations: ReadonlyMap<string, Range>,
): void {
  if (statement.declaration) {
    found.edit(statement.start!, statement.declaration.start!, "", "export");
    for (const local of boundNames(statement))
      found.exports.set(local, { local, range: declarations.get(local)! });
    return;
  }
  const { start, end, text } = removalOf(statement, previous, code);
  found.edit(start, end, text, "export");
  for (const specifier of statement.specifiers as t.ExportSpecifier[]) {
    const local = nameOf(specifier.local);
    const record = found.imports.get(local);
    const range = declarations.get(local) ?? rangeOf(specifier);
    found.exports.set(nameOf(specifier.exported), record === undefined ? { local, range } : { record });
  }
}

/**
 *   export default function f() {}    function f() {}
 *   export default function () {}     function _default() {}                         it must still hoist
 *   export default () => {}           const _default = { default: () => {} }.default    which names it "default"
 *   export default x                  const _default = x                             a copy, not a live binding
 */
export function scanDefaultExport(
  statement: t.ExportDefaultDeclaration,
  variable: string,
  code: string,
  found: Findings,
): void {
  const { declaration } = statement;
  const start = statement.start!;
  const valueStart = (declaration.extra?.parenStart as number | undefined) ?? declaration.start!;
  const id = "id" in declaration ? declaration.id : null;

  if (id && declaration.type.endsWith("Declaration")) {
    found.edit(start, valueStart, "", "export");
    found.exports.set("default", { local: (id as t.Identifier).name, range: rangeOf(id) });
    return;
  }
  found.exports.set("default", { local: variable, range: { start, end: valueStart } });

  if (declaration.type === "FunctionDeclaration") {
    const keywords = `${declaration.async ? "async " : ""}function${declaration.generator ? "*" : ""}`;
    found.edit(start, nextParenthesis(code, valueStart), `${keywords} ${variable}`, "default-export");
  } else if (!id && /^(?:Class|Function|ArrowFunction)(?:Declaration|Expression)$/.test(declaration.type)) {
    const end = statement.end!;
    found.edit(start, valueStart, `const ${variable} = { default: `, "default-export");
    found.edit(code[end - 1] === ";" ? end - 1 : end, end, " }.default;", "default-export");
  } else {
    found.edit(start, valueStart, `const ${variable} = `, "default-export");
  }
}
