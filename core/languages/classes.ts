// A class loses its modifiers and what is only declared. Parameter properties are set in its constructor, and so are
// fields where `useDefineForClassFields` is off:
//
//   class Pet {                                class Pet {
//     legs = 4;                                  constructor(name) { this.name = name; this.legs = 4; }
//     constructor(public name: string) {}      }
//   }

import type * as t from "@babel/types";
import { fieldsStayDefined } from "../diagnostics/language-problems.ts";
import { rangeOf } from "../syntax/parse.ts";
import { boundNames } from "../syntax/scopes.ts";
import { Decorations } from "./decorators.ts";
import type { Words } from "./edits.ts";
import { Scope } from "./meanings.ts";
import type { LanguageSettings } from "./settings.ts";
import { outerStart } from "./tokens.ts";
import type { Translation } from "./translation.ts";

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
type Method = t.ClassMethod | t.ClassPrivateMethod;
export type Member = Field | Method;

const MODIFIERS = ["public", "private", "protected", "readonly", "override", "abstract"];

export function translateClass(node: t.Class, parent: t.Node, file: Translation): void {
  const { tokens, edits } = file;
  const decorations = file.settings.experimentalDecorators ? new Decorations(node, parent, file) : undefined;
  const isDecorated = ({ decorators }: t.Class | Member): boolean =>
    !decorations && Boolean(decorators?.length);

  if (node.id) file.nodes.push(node.id);
  if (isDecorated(node)) for (const decorator of node.decorators!) file.visit(decorator, node);
  if ("abstract" in node && node.abstract) eraseModifiers(node, node.body.start!, file, "class");
  for (const types of [node.typeParameters, node.superTypeParameters])
    if (types) file.erase(types.start!, types.end!);
  if (node.implements?.length) {
    const keyword = tokens.before(node.implements[0]!.start!) - "implements".length;
    file.erase(tokens.before(keyword), tokens.before(node.body.start!));
  }
  node.typeParameters = node.superTypeParameters = node.implements = undefined;

  const members = node.body.body as Member[];
  const constructor = members.find(
    (member): member is t.ClassMethod => member.type === "ClassMethod" && member.kind === "constructor",
  );
  const properties = (constructor?.params ?? []).filter((each) => each.type === "TSParameterProperty");
  const names = properties.flatMap(({ parameter }) => boundNames(parameter));
  for (const property of properties) {
    file.note("parameter-property", property);
    const start = property.decorators?.length
      ? tokens.after(property.decorators.at(-1)!.end!)
      : property.start!;
    edits.cut(start, nameStartOf(property));
  }

  // Babel will set decorated fields where they stand, so the others cannot move without changing their order.
  const pinned = members.find((member) => "value" in member && isDecorated(member));
  const movesFields = setsFieldsLate(members, names.length > 0, file.settings);
  if (pinned && movesFields && (node.superClass || names.length > 0))
    file.warnings.push({ ...rangeOf(pinned), problem: fieldsStayDefined() });

  file.within(new Scope(node, file.scope), () => {
    node.superClass &&= file.visit(node.superClass, node) as t.Expression;
    file.nodes.push(node.body);
    const body = new ClassBody(node, file, decorations, pinned !== undefined, movesFields);
    if (names.length > 0 && file.settings.useDefineForClassFields) {
      const indent = tokens.indentAt(members[0]!.start!);
      const fields = names.map((name) => `${indent === undefined ? " " : `\n${indent}`}${name};`);
      edits.insert(node.body.start! + 1, fields, rangeOf(properties[0]!));
    }
    for (const [index, name] of names.entries())
      body.assignments.push([
        "this.",
        ...[" = ", ";"].flatMap((after) => [copyName(properties[index]!, name, file), after]),
      ]);
    node.body.body = members.filter((member) => body.translate(member));
    body.assignIn(constructor);
  });
  decorations?.finish();
}

/** Whether an instance's fields get their values in the constructor, and so after its parameter properties. */
function setsFieldsLate(
  members: readonly Member[],
  hasProperties: boolean,
  settings: LanguageSettings,
): boolean {
  if (settings.useDefineForClassFields) return settings.isOldTarget && hasProperties;
  // Private fields move only to keep their order among the others.
  return (
    settings.isOldTarget ||
    members.some((each) => each.type === "ClassProperty" && !each.static && each.value)
  );
}

function nameStartOf({ parameter }: t.TSParameterProperty): number {
  return (parameter.type === "AssignmentPattern" ? parameter.left : parameter).start!;
}

function copyName(
  property: t.TSParameterProperty,
  name: string,
  { edits, code }: Translation,
): Words[number] {
  const start = nameStartOf(property);
  return code.startsWith(name, start) ? edits.lift({ start, end: start + name.length }) : name;
}

function eraseModifiers(node: t.Class | Member, end: number, file: Translation, last?: string): void {
  for (const [word, range] of file.tokens.keywords(node.start!, end, node.decorators, last))
    if (MODIFIERS.includes(word)) file.erase(range.start, range.end);
}

class ClassBody {
  /** What the constructor is to do first. */
  readonly assignments: Words[] = [];
  readonly #node: t.Class;
  readonly #file: Translation;
  readonly #decorations: Decorations | undefined;
  readonly #isPinned: boolean;
  readonly #movesFields: boolean;
  /** The last member that stays, if it has no semicolon. */
  #open: Field | undefined;

  constructor(
    node: t.Class,
    file: Translation,
    decorations: Decorations | undefined,
    isPinned: boolean,
    movesFields: boolean,
  ) {
    this.#node = node;
    this.#file = file;
    this.#decorations = decorations;
    this.#isPinned = isPinned;
    this.#movesFields = movesFields;
  }

  /** Returns whether the member stays in the tree. */
  translate(member: Member | t.StaticBlock): boolean {
    const file = this.#file;
    if (member.type === "StaticBlock") return Boolean(file.visit(member, this.#node));
    this.#decorations?.add(member);
    const { declare, abstract } = member as t.ClassProperty;
    const isField = "value" in member;
    const assigns = isField && !file.settings.useDefineForClassFields;
    const isEmpty = assigns && member.type === "ClassProperty" && !member.value && !member.decorators?.length;
    if (member.type.startsWith("TS") || declare || abstract || isEmpty) {
      file.remove(member);
      return false;
    }

    if (this.#open && wouldContinue(this.#open, member)) file.edits.insert(this.#open.end!, ";");
    this.#open = undefined;
    if (isField && !this.#isPinned && this.#rewriteField(member, assigns)) return false;

    eraseModifiers(member, member.key.start!, file);
    for (const decorator of member.decorators ?? []) file.visit(decorator, member);
    const keyEnd = this.#keyEndOf(member);
    const annotation = isField ? member.typeAnnotation : undefined;
    const { optional, definite } = member as t.ClassProperty;
    if (annotation || optional || definite)
      file.erase(keyEnd, annotation?.end ?? file.tokens.after(keyEnd) + 1);
    Object.assign(member, { typeAnnotation: undefined, decorators: undefined });

    if (member.type === "ClassAccessorProperty") file.needsBabel = true;
    if (isField && file.code[member.end! - 1] !== ";") this.#open = member;
    file.visit(member, this.#node);
    return true;
  }

  /** Returns false if the field can stay as it is. */
  #rewriteField(field: Field, assigns: boolean): boolean {
    const file = this.#file;
    const { edits, tokens, code } = file;
    const { key, value } = field;
    const isAccessor = field.type === "ClassAccessorProperty";
    const isPrivate = isAccessor || key.type === "PrivateName";
    const moves = value && (field.static ? assigns && !isPrivate : this.#movesFields);
    if (isAccessor ? field.computed : !moves) return false;

    const [start, end] = [field.start!, field.end!];
    const valueEnd = code[end - 1] === ";" ? tokens.before(end - 1) : end;
    const lifted =
      value && edits.lift({ start: outerStart(value), end: valueEnd }, () => file.visit(value, field));
    const isComputed = "computed" in field && field.computed;
    const name = edits.lift(rangeOf(key), () => isComputed && file.visit(key, field));
    const owner = (field.static && this.#node.id?.name) || "this";
    const prefix = field.static ? "static " : "";
    const storage = isAccessor
      ? file.newName(`#${code.slice(name.start, name.end).replace(/^\d|\W/g, "_")}_value`)
      : name;
    file.note(isAccessor ? "accessor" : "field", field);

    const isDotted = isPrivate || (key.type === "Identifier" && !isComputed);
    const assignment = moves
      ? [owner, ...(isDotted ? [".", storage] : ["[", name, "]"]), " = ", lifted!, ";"]
      : [];
    const words: Words[number][] = [];
    if (isPrivate) words.push(prefix, storage, ...(lifted && !moves ? [" = ", lifted] : []), ";");
    else if (!assigns) words.push(...(isComputed ? ["[", name, "]"] : [name]), ";");
    if (isAccessor) {
      words.push(` ${prefix}get `, name, `() { return ${owner}.${storage as string}; }`);
      words.push(` ${prefix}set `, name, `(value) { ${owner}.${storage as string} = value; }`);
    }
    if (moves && field.static) words.push("static { ", ...assignment, " }");
    else if (moves) this.assignments.push(assignment);

    const range = words.length > 0 ? { start, end } : tokens.withLines({ start, end });
    edits.replace(range.start, range.end, words);
    return true;
  }

  #keyEndOf(member: Member): number {
    const { tokens, code } = this.#file;
    if (!("computed" in member && member.computed)) return member.key.end!;
    let end = member.key.end!;
    while (code[end - 1] !== "]" || end === member.key.end) end = tokens.after(end) + 1;
    return end;
  }

  /** The assignments come just after `super()`, or else first. */
  assignIn(constructor: t.ClassMethod | undefined): void {
    if (this.assignments.length === 0) return;
    const { edits, tokens, code } = this.#file;
    const { body, superClass } = this.#node;
    const lines = (indent: string | undefined): Words =>
      this.assignments.flatMap((words) => [indent === undefined ? " " : `\n${indent}`, ...words]);

    if (!constructor) {
      const indent = tokens.indentAt(tokens.after(body.start! + 1));
      const [outer, inner] = indent === undefined ? [" ", " "] : [`\n${indent}`, `\n${indent}  `];
      const opening = `${outer}constructor() {${superClass ? `${inner}super(...arguments);` : ""}`;
      const words = [opening, ...lines(indent?.concat("  ")), `${outer}}`];
      return edits.insert(body.start! + 1, words, rangeOf(this.#node.id ?? body));
    }
    const block = constructor.body;
    const last = findSuperCall(block.body) ?? block.directives.at(-1);
    const semicolon = last && code[last.end! - 1] !== ";" ? ";" : "";
    const indent = block.body[0] && tokens.indentAt((last ?? block.body[0]).start!);
    const space = code[block.start! + 1] === "}" ? " " : "";
    edits.insert(last?.end ?? block.start! + 1, [semicolon, ...lines(indent), space]);
  }
}

function findSuperCall(statements: readonly t.Statement[]): t.Statement | undefined {
  for (const statement of statements) {
    const inner = statement.type === "TryStatement" && findSuperCall(statement.block.body);
    const call = statement.type === "ExpressionStatement" && statement.expression;
    if (inner || (call && call.type === "CallExpression" && call.callee.type === "Super"))
      return inner || statement;
  }
  return undefined;
}

/** Without its types, `a = 1` and `private [b] = 2` would be one field, and `get: T` and `c() {}` a getter. */
function wouldContinue(field: Field, next: Member): boolean {
  const nameOf = ({ key }: Member): string => (key.type === "Identifier" ? key.name : "");
  return (
    ("computed" in next && next.computed) ||
    ("generator" in next && next.generator) ||
    /^(?:in|instanceof)$/.test(nameOf(next)) ||
    (!field.value && /^(?:get|set|static|async|accessor)$/.test(nameOf(field)))
  );
}
