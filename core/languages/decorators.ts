// `experimentalDecorators`: each is a function that is called once the class exists. Babel does the standard ones.
//
//   @tag class A {             let A; A = class { static { A = this; }
//     @log run() {}              run() {}
//   }                          };
//                              __decorate([log], A.prototype, "run", null);
//                              A = __decorate([tag], A);

import type * as t from "@babel/types";
import { noDecoratorMetadata } from "../diagnostics/language-problems.ts";
import { rangeOf, SourceError } from "../syntax/parse.ts";
import type { Member } from "./classes.ts";
import type { Words } from "./edits.ts";
import type { Translation } from "./translation.ts";

/** `descriptor` is null for a method or an accessor, whose own is looked up, and undefined for a field. */
const DECORATE = `(decorators, target, key, descriptor) {
  const isClass = arguments.length < 3;
  let result = isClass ? target : descriptor === null ? Object.getOwnPropertyDescriptor(target, key) : descriptor;
  for (let index = decorators.length - 1; index >= 0; index--) {
    const decorator = decorators[index];
    if (decorator) result = (isClass ? decorator(result) : decorator(target, key, result)) || result;
  }
  if (!isClass && result) Object.defineProperty(target, key, result);
  return result;
}`;
const PARAMETER = `(index, decorator) {
  return (target, key) => void decorator(target, key, index);
}`;

const rebound = new WeakSet<t.Node>();

/** Whether a class has become a variable, which its decorators may give another value. */
export function isRebound(node: t.Node): boolean {
  return rebound.has(node);
}

export class Decorations {
  readonly #node: t.Class;
  readonly #parent: t.Node;
  readonly #file: Translation;
  readonly #ofClass: Words[];
  readonly #ofMembers: { readonly isStatic: boolean; readonly list: Words[]; readonly rest: Words }[] = [];

  constructor(node: t.Class, parent: t.Node, file: Translation) {
    this.#node = node;
    this.#parent = parent;
    this.#file = file;
    this.#ofClass = this.#lift(node.decorators);
  }

  add(member: Member): void {
    const file = this.#file;
    const list = this.#lift(member.decorators);
    const parameters = "params" in member ? member.params.filter((each) => !isThis(each)) : [];
    parameters.forEach((parameter, index) => {
      const holder =
        "decorators" in parameter && parameter.decorators
          ? parameter
          : (parameter as t.AssignmentPattern).left;
      for (const words of this.#lift((holder as t.Identifier | undefined)?.decorators))
        list.push([`${file.helper("__param", PARAMETER)}(${index}, `, ...words, ")"]);
      if (holder)
        Object.assign(holder, {
          decorators: holder.type === "TSParameterProperty" ? holder.decorators : undefined,
        });
    });
    // Its modifiers are looked for from its start.
    if (member.decorators?.length) member.start = file.tokens.after(member.decorators.at(-1)!.end!);
    member.decorators = undefined;
    if (list.length === 0) return;
    if ("kind" in member && member.kind === "constructor") return void this.#ofClass.push(...list);

    const descriptor = member.type === "ClassProperty" ? "undefined" : "null";
    this.#ofMembers.push({
      isStatic: member.static,
      list,
      rest: [...this.#keyOf(member), `, ${descriptor}`],
    });
  }

  finish(): void {
    if (this.#ofClass.length + this.#ofMembers.length === 0) return;
    const [node, file] = [this.#node, this.#file];
    const { edits, tokens } = file;
    const keywords = tokens.keywords(
      Math.min(node.start!, this.#parent.type.startsWith("Export") ? this.#parent.start! : Infinity),
      node.body.start!,
      node.decorators,
      "class",
    );
    const keyword = keywords.get("class")!;
    const name = node.id?.name ?? file.newName("_default");
    const decorate = file.helper("__decorate", DECORATE);
    const lineBreak = `\n${tokens.indentAt(node.end! - 1) ?? ""}`;
    const call = (list: readonly Words[], ...rest: Words): Words => [
      `${decorate}([`,
      ...list.flatMap((words, index) => (index > 0 ? [", ", ...words] : words)),
      "], ",
      ...rest,
      ");",
    ];

    const after = this.#ofMembers
      .toSorted((a, b) => Number(a.isStatic) - Number(b.isStatic))
      .flatMap(({ isStatic, list, rest }) => [
        lineBreak,
        ...call(list, isStatic ? `${name}, ` : `${name}.prototype, `, ...rest),
      ]);
    if (this.#ofClass.length > 0) {
      // The class has no name of its own, so that its methods too see what the decorators return.
      rebound.add(node);
      edits.replace(
        keyword.start,
        node.id?.end ?? keyword.start + "class".length,
        `let ${name}; ${name} = class`,
      );
      edits.replace(node.body.start!, node.body.start! + 1, `{ static { ${name} = this; }`);
      after.unshift(";");
      after.push(`${lineBreak}${name} = `, ...call(this.#ofClass, name));
      if (keywords.has("default")) {
        edits.cut(keywords.get("export")!.start, keywords.get("default")!.end);
        if (!file.isCommonJs) after.push(`${lineBreak}export default ${name};`);
      }
    } else if (!node.id) edits.insert(keyword.start + "class".length, ` ${name}`);
    node.id ??= { type: "Identifier", name };
    edits.insert(node.end!, after, rangeOf(node));
  }

  #lift(decorators: readonly t.Decorator[] | null | undefined): Words[] {
    const file = this.#file;
    return (decorators ?? []).map((decorator) => {
      const [start, end] = [decorator.start!, decorator.end!];
      if (this.#node.type === "ClassExpression")
        throw new SourceError(
          'With "experimentalDecorators", only a class declaration can be decorated.',
          start,
          end,
        );
      if (file.settings.emitDecoratorMetadata && !file.constructs.has("decorator"))
        file.warnings.push({ start, end, problem: noDecoratorMetadata() });
      file.note("decorator", decorator);
      const place = file.tokens.withLines({ start, end });
      file.edits.cut(place.start, place.end);
      return [file.edits.lift({ start: start + 1, end }, () => file.visit(decorator.expression, decorator))];
    });
  }

  #keyOf(member: Member): Words {
    const file = this.#file;
    const { key } = member;
    if (key.type === "PrivateName")
      throw new SourceError(
        'With "experimentalDecorators", a private name cannot be decorated.',
        key.start!,
        key.end!,
      );
    if (!("computed" in member && member.computed))
      return [key.type === "Identifier" ? JSON.stringify(key.name) : file.edits.lift(rangeOf(key))];
    // A field's key is a constant. A method's may be anything, and is worked out once.
    if ("value" in member) return [file.edits.lift(rangeOf(key), () => file.visit(key, member))];
    const variable = file.newName("_key");
    file.header.push({ text: `var ${variable};` });
    file.edits.insert(key.start!, `${variable} = `);
    return [variable];
  }
}

function isThis(parameter: t.Node): boolean {
  return parameter.type === "Identifier" && parameter.name === "this";
}
