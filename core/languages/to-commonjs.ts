// In a .cts file, or beside `export =` or `import a = require()`, imports and exports are a way of writing CommonJS.
//
//   import { b } from "./b";       const _b = require("./b");
//   export const c = b();          const c = (0, _b.b)();        and above: __export({ c: () => c });

import type * as t from "@babel/types";
import { keyOf, memberOf } from "../syntax/identifiers.ts";
import { nameOf, rangeOf } from "../syntax/parse.ts";
import { isRebound } from "./decorators.ts";
import type { Words } from "./edits.ts";
import { isTypeOnly } from "./meanings.ts";
import { cutKeywords } from "./namespaces.ts";
import { outerStart } from "./tokens.ts";
import { namesDeclaredBy, type Translation } from "./translation.ts";

const IMPORT_ALL = `(module) {
  const isEsModule = module?.__esModule || module?.[Symbol.toStringTag] === "Module";
  return isEsModule ? module : { ...module, default: module };
}`;
const EXPORT = `(getters) {
  Object.defineProperty(exports, "__esModule", { value: true });
  for (const [name, get] of Object.entries(getters)) Object.defineProperty(exports, name, { enumerable: true, get });
}`;
const EXPORT_ALL = `(module) {
  for (const name of Object.keys(module))
    if (name !== "default" && !Object.hasOwn(exports, name))
      Object.defineProperty(exports, name, { enumerable: true, get: () => module[name] });
}`;

export class CommonJs {
  readonly #file: Translation;
  /** What holds each required module, or for a default import its namespace. */
  readonly #variables = new Map<t.Node, string>();
  #getters: string[] | undefined;

  static isMeantBy({ ast, settings: { type, isTypeScript, keepsModules } }: Translation): boolean {
    if (!isTypeScript || type === "javascript/esm") return false;
    return ast.program.body.some((node) => {
      if (node.type !== "TSImportEqualsDeclaration")
        return (
          node.type === "TSExportAssignment" || (type !== "javascript/auto" && /^(Im|Ex)port/.test(node.type))
        );
      const requires = node.moduleReference.type === "TSExternalModuleReference" && !isTypeOnly(node);
      return requires && !keepsModules;
    });
  }

  constructor(file: Translation) {
    this.#file = file;
    file.isCommonJs = true;
    for (const statement of file.ast.program.body) {
      for (const specifier of statement.type === "ImportDeclaration" ? statement.specifiers : []) {
        const meaning = file.scope.find(specifier.local.name)?.meaning;
        if (meaning?.declarations.length !== 1 || specifier.type === "ImportNamespaceSpecifier") continue;
        const name = "imported" in specifier ? nameOf(specifier.imported) : "default";
        meaning.readAs = this.#read(name, specifier, statement as t.ImportDeclaration);
      }
    }
  }

  require(statement: t.ImportDeclaration | t.ExportNamedDeclaration, kept: readonly t.Node[]): void {
    const file = this.#file;
    const call: Words = ["require(", file.edits.lift(rangeOf(statement.source!)), ")"];
    const module = kept.length > 0 ? this.#variableFor(statement, statement.source!) : undefined;
    const namespaces = kept.flatMap((specifier) => {
      const own = specifier.type === "ImportNamespaceSpecifier" ? specifier.local.name : undefined;
      const name = own ?? this.#variables.get(specifier);
      return name ? `, ${name} = ${file.helper("__importAll", IMPORT_ALL)}(${module})` : [];
    });
    this.#replace(statement, [module ? `const ${module} = ` : "", ...call, ...namespaces, ";"]);
  }

  export(name: string, value: string): void {
    (this.#getters ??= []).push(`${keyOf(name)}: () => ${value}`);
  }

  exportList(
    statement: t.ExportNamedDeclaration,
    kept: readonly t.ExportNamedDeclaration["specifiers"][number][],
  ): void {
    const file = this.#file;
    for (const specifier of kept) {
      const local = "local" in specifier ? nameOf(specifier.local) : undefined;
      const value = statement.source ? this.#read(local, specifier, statement) : file.use(local!);
      this.export(nameOf(specifier.exported), value);
    }
    if (statement.source && kept.length > 0) this.require(statement, kept);
    else this.#replace(statement, []);
  }

  exportAll(statement: t.ExportAllDeclaration): void {
    const request = this.#file.edits.lift(rangeOf(statement.source));
    this.#getters ??= [];
    this.#replace(statement, [`${this.#file.helper("__exportAll", EXPORT_ALL)}(require(`, request, "));"]);
  }

  exportDeclaration(statement: t.ExportNamedDeclaration | t.ExportDefaultDeclaration): void {
    const file = this.#file;
    const declaration = statement.declaration!;
    const names = declaration.type.endsWith("Declaration") ? namesDeclaredBy(declaration) : [];
    const isDefault = statement.type === "ExportDefaultDeclaration";
    file.note("commonjs", { start: statement.start!, end: statement.start! + "export".length });
    for (const name of names) this.export(isDefault ? "default" : name, name);
    if (!isDefault) return cutKeywords(statement, ["export"], file);
    if (isRebound(declaration)) return;

    if (names.length > 0) return cutKeywords(statement, ["export", "default"], file);
    const { start, end } = file.tokens
      .keywords(statement.start!, statement.end!, null, "default")
      .get("default")!;
    this.#getters ??= [];
    file.edits.replace(Math.min(start, statement.start!), end, "exports.default = ");
    if (declaration.type.endsWith("Declaration")) file.edits.insert(statement.end!, ";");
  }

  /** `export = a` runs last, wherever it stands. */
  assign(statement: t.TSExportAssignment): void {
    const file = this.#file;
    const { edits, code } = file;
    const range = { start: outerStart(statement.expression), end: statement.end! };
    const words = ["module.exports = ", edits.lift(range, () => file.visit(statement.expression, statement))];
    const isLast = statement === file.ast.program.body.at(-1);
    this.#replace(statement, isLast ? words : []);
    if (!isLast) edits.insert(code.length, ["\n", ...words, "\n"], rangeOf(statement));
  }

  finish(): void {
    const file = this.#file;
    file.header.push({ text: '"use strict";' });
    if (this.#getters)
      file.header.push({ text: `${file.helper("__export", EXPORT)}({ ${this.#getters.join(", ")} });` });
  }

  /** The code for one export of a required module, or with no name for all of them. */
  #read(
    name: string | undefined,
    specifier: t.Node,
    statement: t.ImportDeclaration | t.ExportNamedDeclaration,
  ): string {
    const isPlain = name !== undefined && name !== "default";
    const variable = this.#variableFor(isPlain ? statement : specifier, statement.source!);
    return name === undefined ? variable : memberOf(variable, name);
  }

  #variableFor(node: t.Node, { value }: t.StringLiteral): string {
    const stem = /(\w*)(?:\.\w+)?$/.exec(value)![1];
    if (!this.#variables.has(node)) this.#variables.set(node, this.#file.newName(`_${stem}`));
    return this.#variables.get(node)!;
  }

  #replace(statement: t.Node, words: Words): void {
    this.#file.edits.replace(statement.start!, statement.end!, words);
    this.#file.note("commonjs", statement);
  }
}
