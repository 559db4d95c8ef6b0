// A namespace becomes a function that fills an object. An enum has the same frame.
//
//   namespace Zoo {                     var Zoo; (function (Zoo) {
//     export let legs = 4;                Zoo.legs = 4;
//     export function grow() {            function grow() {
//       legs++;                             Zoo.legs++;
//     }                                   } Zoo.grow = grow;
//   }                                   })(Zoo || (Zoo = {}));

import type * as t from "@babel/types";
import { SourceError } from "../syntax/parse.ts";
import { isEnumOrNamespace, isErased, type Scope } from "./meanings.ts";
import type { Translation } from "./translation.ts";

type Framed = t.TSEnumDeclaration | t.TSModuleDeclaration;

export function translateNamespace(node: t.TSModuleDeclaration, parent: t.Node, file: Translation): void {
  const [body, id] = [node.body!, node.id];
  file.note("namespace", node);
  const mayBeHidden = mentions(file.code.slice(body.start!, body.end!), (id as t.Identifier).name);
  writeFrame(node, parent, mayBeHidden, file, () => {
    if (body.type === "TSModuleBlock") file.visitStatements(body.body, body);
    else translateNamespace(body, node, file);
  });
}

/** Where the owner's name is written at all, something inside may hide it. */
export function mentions(code: string, name: string): boolean {
  return code.split(/[^\p{ID_Continue}$]+/u).includes(name);
}

export function writeFrame(
  node: Framed,
  parent: t.Node,
  mayBeHidden: boolean,
  file: Translation,
  writeBody: (scope: Scope) => void,
): void {
  const { edits, tokens, scope: outer } = file;
  const { name, end: nameEnd } = node.id as t.Identifier;
  const scope = outer.bodyOf(node);
  scope.variable = mayBeHidden ? file.newName(`${name}_`) : name;

  const isDotted = node.type === "TSModuleDeclaration" && node.body!.type === "TSModuleDeclaration";
  const isExported = parent.type === "ExportNamedDeclaration" || parent.type === "TSModuleDeclaration";
  const declares = needsVariable(node, outer);
  if (!declares) file.endPrevious(parent.type === "ExportNamedDeclaration" ? parent.start! : node.start!);
  const variable = declares ? `${outer.parent ? "let" : "var"} ${name}; ` : "";
  const place = isExported && outer.owner ? `${outer.variable}.${name}` : name;
  const opening = `${variable}(function (${scope.variable}) {${isDotted ? " " : ""}`;
  const closing = `})(${place === name ? "" : `${name} = `}${place} || (${place} = {}));`;

  const standsAlone = /^(?:If|While|DoWhile|For\w*|Labeled)Statement$/.test(parent.type);
  edits.replace(node.start!, tokens.after(nameEnd!) + 1, standsAlone ? `{ ${opening}` : opening);
  file.within(scope, () => writeBody(scope));
  if (isDotted) edits.insert(node.end!, ` ${closing}`);
  else edits.replace(node.end! - 1, node.end!, standsAlone ? `${closing} }` : closing);
}

/** Of declarations that merge, a class or a function makes the variable, or else the first. */
export function needsVariable(node: Framed, scope: Scope): boolean {
  const others = scope
    .bodyOf(node)
    .owner!.declarations.filter((each) => each.scope === scope && !isErased(each.node))
    .map((each) => each.node)
    .filter(({ type }) => !type.startsWith("Import"));
  return others[0] === node && others.every(isEnumOrNamespace);
}

/** An exported variable is only a property, so that every block of the namespace sees it change. */
export function exportFromNamespace(statement: t.Node, file: Translation): void {
  const { edits, tokens, scope, code } = file;
  const declaration = statement.type === "ExportNamedDeclaration" && statement.declaration;
  const [start, end] = [statement.start!, statement.end!];
  if (!declaration) throw new SourceError("A namespace can export only declarations.", start, end);

  if (declaration.type !== "VariableDeclaration") {
    cutKeywords(statement, ["export"], file);
    file.visit(declaration, statement);
    const { name } = (declaration as t.ClassDeclaration).id!;
    if (!isEnumOrNamespace(declaration)) edits.insert(end, ` ${scope.variable}.${name} = ${name};`);
    return;
  }
  // The walk writes `Zoo.legs` for each name, and so makes assignments of these.
  const parts = declaration.declarations;
  const hasPattern = parts.some(({ id }) => id.type !== "Identifier");
  if (hasPattern) file.endPrevious(start);
  edits.replace(start, parts[0]!.start!, hasPattern ? "(" : "");
  for (const part of parts) file.visit(part, declaration);
  if (hasPattern) edits.insert(code[end - 1] === ";" ? tokens.before(end - 1) : end, ")");
}

/** Cuts `export` or `default` from a statement. Decorators may stand before them. */
export function cutKeywords(
  statement: t.Node,
  words: readonly string[],
  { tokens, edits }: Translation,
): void {
  const { decorators } = ((statement as t.ExportNamedDeclaration).declaration ?? {}) as t.Class;
  const keywords = tokens.keywords(statement.start!, statement.end!, decorators, words.at(-1));
  for (const word of words) edits.cut(keywords.get(word)!.start, keywords.get(word)!.end);
}
