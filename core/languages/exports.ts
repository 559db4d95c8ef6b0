// The exports at the top of a file. Those that are only types go, and their names are kept for the linker.

import type * as t from "@babel/types";
import { nameOf, SourceError } from "../syntax/parse.ts";
import type { Imports } from "./imports.ts";
import { declarationOf, isEnumOrNamespace, isErased, isTypeOnly } from "./meanings.ts";
import { cutKeywords, needsVariable } from "./namespaces.ts";
import { namesDeclaredBy, type Translation } from "./translation.ts";

type Export = t.ExportDeclaration | t.TSExportAssignment;

export class Exports {
  /** "*" stands for whatever an `export type *` passes on. */
  readonly types = new Set<string>();
  readonly #file: Translation;
  readonly #imports: Imports;
  readonly #lists: t.ExportNamedDeclaration[] = [];

  constructor(file: Translation, imports: Imports) {
    this.#file = file;
    this.#imports = imports;
  }

  /** Whether a statement of any kind goes whole. */
  isErased(statement: t.Statement): boolean {
    const { scope } = this.#file;
    const node = statement.type === "TSExportAssignment" ? statement.expression : declarationOf(statement);
    const isList = node === statement && /^(?:Import|Export)/.test(node.type);
    const goes = isList
      ? isTypeOnly(node)
      : isErased(node) || (node.type === "Identifier" && scope.isOnlyType(node));
    if (goes && !scope.parent) for (const name of exportedBy(statement)) this.types.add(name);
    return goes;
  }

  add(statement: Export): void {
    const file = this.#file;
    const { commonJs } = this.#imports;
    if (statement.type === "TSExportAssignment") {
      if (commonJs) return commonJs.assign(statement);
      const reason = 'This file is an ES module, by its extension or the "type" in package.json.';
      const message = `${reason} Write "export default" for "export =", or rename it to .cts.`;
      throw new SourceError(message, statement.start!, statement.end!);
    }
    if (statement.type === "ExportAllDeclaration") {
      if (commonJs) return commonJs.exportAll(statement);
      for (const child of [statement.source, ...(statement.attributes ?? [])]) file.visit(child, statement);
      return;
    }
    const { declaration } = statement;
    if (!declaration) return void this.#lists.push(statement as t.ExportNamedDeclaration);

    const isReopened = isEnumOrNamespace(declaration) && !needsVariable(declaration, file.scope);
    if (isReopened) cutKeywords(statement, ["export"], file);
    statement.declaration = file.visit(declaration, statement) as t.ClassDeclaration;
    if (!isReopened) commonJs?.exportDeclaration(statement);
  }

  finish(): void {
    const file = this.#file;
    const { commonJs, removed } = this.#imports;
    for (const statement of this.#lists) {
      const kept = statement.specifiers.filter((specifier) => this.#keeps(specifier, statement));
      if (commonJs) commonJs.exportList(statement, kept);
      else if (kept.length > 0 || file.settings.keepsEmptyImports || isOnlyMark(statement))
        this.#imports.keepOnly(statement, kept, "type");
      else {
        removed.add(statement);
        file.remove(statement);
      }
    }
    commonJs?.finish();
  }

  #keeps(
    specifier: t.ExportNamedDeclaration["specifiers"][number],
    { source }: t.ExportNamedDeclaration,
  ): boolean {
    const file = this.#file;
    const { local, exported } = specifier as t.ExportSpecifier;
    const meaning = source ? undefined : file.scope.find(local.name)?.meaning;
    if (isTypeOnly(specifier) || (!source && (!meaning?.exists || file.scope.isOnlyType(local)))) {
      this.types.add(nameOf(exported));
      return false;
    }
    if (!meaning) return true;
    const isPassedOn = this.#imports.passOn(meaning, exported);
    if (!isPassedOn) file.markUsed(meaning);
    return !isPassedOn;
  }

  /** A file that has lost all its imports and exports is still an ES module, unless it is plainly CommonJS. */
  keepAsModule(): void {
    const { ast, footer, commonJsNames } = this.#file;
    const { hadModuleSyntax, commonJs } = this.#imports;
    if (!hadModuleSyntax || commonJs || commonJsNames.has("module") || commonJsNames.has("exports")) return;
    if (!ast.program.body.some(({ type }) => /^(?:Import|Export)/.test(type))) footer.push("export {};");
  }
}

/** `export {}`, which says that the file is a module. */
function isOnlyMark({ specifiers, source }: t.ExportNamedDeclaration): boolean {
  return specifiers.length === 0 && !source;
}

function exportedBy(statement: t.Statement): string[] {
  if (statement.type === "ExportDefaultDeclaration") return ["default"];
  if (statement.type === "ExportAllDeclaration") return ["*"];
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  return declaration ? namesDeclaredBy(declaration) : specifiers.map(({ exported }) => nameOf(exported));
}
