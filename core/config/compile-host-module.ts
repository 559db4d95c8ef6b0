// A config file, loader or plugin may be an ES module, but it lives in the given file system, where the host's own
// `import()` cannot reach. So each file becomes a plain function. Its text keeps its lines, for error messages.

import { parse } from "@babel/parser";
import type { ExportNamedDeclaration, Node, Statement } from "@babel/types";
import MagicString from "magic-string";
import { nameOf } from "../syntax/parse.ts";
import { boundNames } from "../syntax/scopes.ts";

/** `imported` is null for a namespace, and `local` or `exported` say where it goes. With neither, `export *`. */
export interface HostBinding {
  readonly imported: string | null;
  readonly local?: string;
  readonly exported?: string;
}

export interface CompiledModule {
  readonly imports: readonly { readonly request: string; readonly bindings: readonly HostBinding[] }[];
  readonly isEsm: boolean;
  readonly awaits: boolean;
  /** `scope` holds the names that the code may use: `require`, `Buffer`, its imports, and `$host`. */
  readonly instantiate: (scope: object) => (this: unknown, ...commonJs: unknown[]) => unknown;
}

/** A call of `import`, written as text so that a tool which compiles to CommonJS would leave it alone. */
const IMPORT_IN_EVAL = /(?<=\beval\(["'`](?:\(?\w+\)? => )?)import(?=\()/g;
const IMPORT_IN_FUNCTION = /\bnew Function\(\s*(["'])(\w+)\1,\s*\1return import\(\2\);?\1,?\s*\)/g;

/** `globals` are the names in the scope that CommonJS code may use. */
export function compileHostModule(source: string, path: string, globals: readonly string[]): CompiledModule {
  const code = source
    .replace(/^#!/, "//")
    .replace(IMPORT_IN_EVAL, "$host.import")
    .replace(IMPORT_IN_FUNCTION, (whole) => `$host.import${whole.replace(/[^\n]/g, "")}`);
  try {
    // Most of node_modules is CommonJS that needs no edit, and so no parse. A keyword may hold no escape, so the
    // engine refuses this copy if it truly calls `import`, and takes it if only comments and strings seem to.
    const escaped = code.replace(/\bimport(?=\s*\()/g, "\\u0069mport");
    if (escaped !== code) compileCommonJs(escaped, path, globals);
    return compileCommonJs(code, path, globals);
  } catch {
    // It is an ES module, or it has a syntax error that the parser will place.
  }
  const { program } = parse(code, {
    sourceType: "unambiguous",
    allowReturnOutsideFunction: true,
    attachComment: false,
    createImportExpressions: true,
    createParenthesizedExpressions: true,
  });
  const text = new MagicString(code);
  if (/\bimport\s*[(.]/.test(code)) rewriteImportExpressions(program, text);
  if (program.sourceType === "script") return compileCommonJs(text.toString(), path, globals);

  const getters: string[] = [];
  const imports = program.body.flatMap((statement) => rewriteStatement(statement, text, getters) ?? []);
  const awaits = program.extra?.topLevelAwait === true;
  const head = `${awaits ? "async " : ""}function () { "use strict"; $host.export({ ${getters.join(", ")} });`;
  // `with` makes every import a live binding, without a look at where the code uses it.
  const instantiate = evaluate(`($scope) { with ($scope) return ${head}`, text.toString(), path);
  return { imports, isEsm: true, awaits, instantiate };
}

function compileCommonJs(code: string, path: string, globals: readonly string[]): CompiledModule {
  const head = `({ $host, ${globals.join(", ")} }) { return function (exports, require, module, __filename, __dirname) {`;
  return { imports: [], isEsm: false, awaits: false, instantiate: evaluate(head, code, path) };
}

function evaluate(head: string, code: string, path: string): CompiledModule["instantiate"] {
  const wrapped = `(function ${head}${code}\n}})\n//# sourceURL=${encodeURI(path)}`;
  // oxlint-disable-next-line no-eval -- running the project's code is this file's purpose
  return globalThis.eval(wrapped) as CompiledModule["instantiate"];
}

function rewriteImportExpressions(node: Node, text: MagicString): void {
  const isMeta = node.type === "MetaProperty" && node.meta.name === "import";
  if (isMeta) text.update(node.start!, node.end!, "$host.meta");
  if (node.type === "ImportExpression")
    text.update(node.start!, node.start! + "import".length, "$host.import");
  for (const child of Object.values(node).flat()) {
    if (typeof (child as Node | null)?.type === "string") rewriteImportExpressions(child as Node, text);
  }
}

/** Removes a statement's module syntax. Adds a getter for each export, and gives back what it imports. */
function rewriteStatement(
  statement: Statement,
  text: MagicString,
  getters: string[],
): CompiledModule["imports"][number] | undefined {
  const exportAs = (name: string, local: string): number =>
    getters.push(`[${JSON.stringify(name)}]: () => ${local}`);
  const replaceUpTo = (end: number, replacement: string): void => {
    const lineBreaks = text.original.slice(statement.start!, end).replace(/[^\n]/g, "");
    text.update(statement.start!, end, replacement + lineBreaks);
  };

  if (statement.type === "ExportDefaultDeclaration") {
    const { declaration } = statement;
    const ownName = "id" in declaration && declaration.type.endsWith("Declaration") && declaration.id?.name;
    replaceUpTo(declaration.start!, ownName ? ";" : "const $default = ");
    text.appendLeft(statement.end!, ";");
    exportAs("default", ownName || "$default");
  } else if (statement.type === "ExportNamedDeclaration" && statement.declaration) {
    replaceUpTo(statement.declaration.start!, ";");
    for (const name of boundNames(statement)) exportAs(name, name);
  } else if (statement.type === "ExportNamedDeclaration") {
    replaceUpTo(statement.end!, ";");
    const bindings = statement.specifiers.map(readExportSpecifier);
    if (statement.source) return { request: statement.source.value, bindings };
    for (const { exported, imported } of bindings) exportAs(exported!, imported!);
  } else if (statement.type === "ExportAllDeclaration") {
    replaceUpTo(statement.end!, ";");
    return { request: statement.source.value, bindings: [{ imported: null }] };
  } else if (statement.type === "ImportDeclaration") {
    replaceUpTo(statement.end!, ";");
    const bindings = statement.specifiers.map((specifier) => {
      const local = specifier.local.name;
      if (specifier.type === "ImportSpecifier") return { local, imported: nameOf(specifier.imported) };
      return { local, imported: specifier.type === "ImportDefaultSpecifier" ? "default" : null };
    });
    return { request: statement.source.value, bindings };
  }
  return undefined;
}

function readExportSpecifier(specifier: ExportNamedDeclaration["specifiers"][number]): HostBinding {
  const imported = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : null;
  return { imported, exported: nameOf(specifier.exported) };
}
