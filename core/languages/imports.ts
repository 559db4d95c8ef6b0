// An import that the program never reads may name only types, so it goes, and its file is not even looked for.

import type * as t from "@babel/types";
import { rangeOf } from "../syntax/parse.ts";
import type { Words } from "./edits.ts";
import { isErased, isTypeOnly, type Meaning, type Scope } from "./meanings.ts";
import { CommonJs } from "./to-commonjs.ts";
import { rootOf, type Translation } from "./translation.ts";

type Listing = t.ImportDeclaration | t.ExportNamedDeclaration;

export class Imports {
  /** The imports and exports that have gone since the walk passed them. */
  readonly removed = new Set<t.Node>();
  /** Set in a file whose `import` and `export` are a way of writing `require` and `exports`. */
  readonly commonJs: CommonJs | undefined;
  readonly hadModuleSyntax: boolean;
  readonly #file: Translation;
  readonly #statements: t.ImportDeclaration[] = [];
  readonly #aliases: [t.TSImportEqualsDeclaration, Scope][] = [];
  /** For an import that is only exported again, the names that it goes by. */
  readonly #passedOn = new Map<t.Node, t.Node[]>();

  constructor(file: Translation) {
    this.#file = file;
    this.hadModuleSyntax = file.ast.program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
    this.commonJs = CommonJs.isMeantBy(file) ? new CommonJs(file) : undefined;
  }

  /** Whether one more import would make an ES module of a file that is CommonJS. */
  get mustRequire(): boolean {
    const { settings, commonJsNames } = this.#file;
    if (settings.type === "javascript/esm") return false;
    const looksLikeIt = !this.hadModuleSyntax && commonJsNames.size > 0;
    return looksLikeIt || this.commonJs !== undefined || settings.type === "javascript/dynamic";
  }

  add(node: t.ImportDeclaration | t.TSImportEqualsDeclaration): void {
    const file = this.#file;
    if (node.type === "ImportDeclaration") return void this.#statements.push(node);
    this.#aliases.push([node, file.scope]);
    if (node.isExport || file.settings.keepsUnusedImports)
      if (!file.scope.isOnlyType(node.id)) file.use(node.id.name);
  }

  /** `export { a }` of an import that nothing else uses. It may be a type, and only a re-export can bear that. */
  passOn({ declarations, isUsed }: Meaning, exported: t.Node): boolean {
    const { node } = declarations[0]!;
    const isNamed = node.type === "ImportSpecifier" || node.type === "ImportDefaultSpecifier";
    if (!isNamed || isUsed || declarations.length > 1 || this.commonJs) return false;
    if (this.#file.settings.keepsUnusedImports) return false;
    this.#passedOn.set(node, [...(this.#passedOn.get(node) ?? []), exported]);
    return true;
  }

  finish(): void {
    for (const [node, scope] of this.#aliases) this.#translateAlias(node, scope);
    for (const statement of this.#statements) this.#dropUnused(statement);
  }

  #dropUnused(statement: t.ImportDeclaration): void {
    const file = this.#file;
    const { edits, tokens, settings, code } = file;
    const { specifiers, source } = statement;
    const [start, end] = [statement.start!, statement.end!];
    const kept = specifiers.filter((specifier) => !isTypeOnly(specifier) && this.#isNeeded(specifier));
    const isBare = code[tokens.after(start + "import".length)] === code[source.start!];
    const stays = kept.length > 0 || isBare || settings.keepsEmptyImports;
    if (stays && this.commonJs) return this.commonJs.require(statement, kept);

    const from = edits.lift({ start: source.start!, end });
    const reexports = specifiers.flatMap((specifier): Words => {
      const imported = "imported" in specifier ? edits.lift(rangeOf(specifier.imported)) : "default";
      return (this.#passedOn.get(specifier) ?? []).flatMap((exported) => {
        const [name, before] = [exported, "imported" in specifier ? specifier.imported : null].map(
          (node) => node && code.slice(node.start!, node.end!),
        );
        file.note("re-export", exported);
        return ["\nexport { ", imported, name === before ? "" : ` as ${name}`, " } from ", from];
      });
    });

    if (stays) this.keepOnly(statement, kept, "unused-import");
    else this.removed.add(statement);
    if (reexports.length === 0) return stays ? undefined : file.remove(statement, "unused-import");
    if (stays) edits.insert(end, reexports);
    else edits.replace(start, end, ["export { ", ...reexports.slice(1)]);
  }

  #isNeeded(specifier: t.ImportDeclaration["specifiers"][number]): boolean {
    const { isUsed, declarations } = this.#file.scope.find(specifier.local.name)!.meaning;
    // If the file has a value of that name itself, what it imports is a type.
    const isHidden = declarations.some(({ node }) => node !== specifier && !isErased(node));
    return !isHidden && (isUsed || this.#file.settings.keepsUnusedImports);
  }

  /** Cuts the other names from an import or an export, and their commas. */
  keepOnly(statement: Listing, kept: readonly t.Node[], construct: "type" | "unused-import"): void {
    const file = this.#file;
    const { edits, tokens } = file;
    const all: readonly t.Node[] = statement.specifiers;
    const isBraced = ({ type }: t.Node): boolean => type === "ImportSpecifier" || type === "ExportSpecifier";
    const last = kept.at(-1);
    all.forEach((specifier, index) => {
      if (kept.includes(specifier)) return;
      if (!this.#passedOn.has(specifier)) file.note(construct, specifier);
      if (!last || specifier.start! > last.start!) return;
      const next = all[index + 1]!;
      const end = isBraced(specifier) ? next.start! : tokens.after(tokens.after(specifier.end!) + 1);
      edits.cut(specifier.start!, end);
    });

    const keywordEnd = statement.start! + "import".length;
    const listEnd = (): number => tokens.before(tokens.before(statement.source!.start!) - "from".length);
    if (!last && all.length > 0)
      edits.replace(
        keywordEnd,
        statement.source ? listEnd() : statement.end!,
        statement.source ? " {}" : " {};",
      );
    else if (last && last !== all.at(-1)) edits.cut(last.end!, isBraced(last) ? all.at(-1)!.end! : listEnd());

    statement.specifiers = kept as t.ExportSpecifier[];
    for (const node of [...kept, ...(statement.attributes ?? [])])
      file.nodes.push(node, ...Object.values(node).filter((child) => child?.type));
    if (statement.source) file.nodes.push(statement.source);
  }

  /** `import a = b.c` and `import a = require("a")`. */
  #translateAlias(node: t.TSImportEqualsDeclaration, scope: Scope): void {
    const file = this.#file;
    const { edits, settings } = file;
    const { id, moduleReference: value, isExport } = node;
    if (!scope.find(id.name)?.meaning.isUsed || scope.isOnlyType(id)) {
      this.removed.add(node);
      return file.remove(node, "unused-import");
    }
    file.note("alias", node);
    const root = rootOf(value);
    const words: Words = root
      ? [file.use(root.name, scope), edits.lift({ start: root.end!, end: value.end! })]
      : [edits.lift(rangeOf(value))];
    const exports = isExport && !scope.owner && !this.commonJs;
    if (isExport && !scope.owner) this.commonJs?.export(id.name, id.name);

    // An ES module has no `require`. Its default import of CommonJS is `module.exports`.
    if (value.type === "TSExternalModuleReference" && settings.type === "javascript/esm") {
      const after = exports ? `; export { ${id.name} };` : ";";
      const request = edits.lift(rangeOf(value.expression));
      return edits.replace(node.start!, node.end!, [`import ${id.name} from `, request, after]);
    }
    const place = isExport && scope.owner ? `${scope.variable}.` : root ? "var " : "const ";
    edits.replace(node.start!, node.end!, [
      `${exports ? "export " : ""}${place}${id.name} = `,
      ...words,
      ";",
    ]);
  }
}
