// Each element becomes a call, piece by piece where it stands, and gets the nodes that a parser would give that call.
//
//   <a href={url} key="k">Hi</a>       _jsx("a", { href: url, children: "Hi" }, "k")          the automatic runtime
//                                      h("a", { href: url, key: "k" }, "Hi")                  a factory

import type * as t from "@babel/types";
import { LineIndex, type Range } from "../files/place.ts";
import { isPlainName } from "../syntax/identifiers.ts";
import { rangeOf, SourceError } from "../syntax/parse.ts";
import type { Lifted } from "./edits.ts";
import { decodeEntities, textOf } from "./jsx-text.ts";
import { readPragmas, type JsxSettings } from "./settings.ts";
import { inPlaceOf, type Translation } from "./translation.ts";

type Element = t.JSXElement | t.JSXFragment;
type Attribute = t.JSXAttribute | t.JSXSpreadAttribute;

/** A child that counts. The range of a text leaves out the line breaks round it, which stay as layout. */
type Child = Range & { readonly node: t.Node; readonly text?: string };

const quote = JSON.stringify;

export class Jsx {
  readonly #file: Translation;
  /** By request, and then by imported name. */
  readonly #imports = new Map<string, Map<string, string>>();
  #pragmas: JsxSettings | undefined;
  #lines: LineIndex | undefined;

  constructor(file: Translation) {
    this.#file = file;
  }

  get #settings(): JsxSettings {
    return (this.#pragmas ??= readPragmas(this.#file.ast, this.#file.settings.jsx));
  }

  translate(node: Element): t.CallExpression {
    const file = this.#file;
    const { edits, tokens } = file;
    const { factory, fragment, importSource = "react", runtime, development } = this.#settings;
    const opening = node.type === "JSXElement" ? node.openingElement : node.openingFragment;
    const closing = node.type === "JSXElement" ? node.closingElement : node.closingFragment;
    const all = "attributes" in opening ? opening.attributes : [];
    file.note("jsx", node);

    // Where nothing says which, a file that has its own `React` needs no "react/jsx-runtime".
    const isClassic = runtime ? runtime === "classic" : file.scope.find("React") !== undefined;
    const key = isClassic ? undefined : all.find(isKey);
    // After a spread, only `createElement` can tell which `key` wins.
    const isFlat = isClassic || (key && all.slice(0, all.indexOf(key)).some(maySpreadKey));
    const attributes = isFlat ? all : all.filter((each) => each !== key);
    const children = node.children.flatMap((child) => this.#asChild(child));
    const isList = children.length > 1 || children[0]?.node.type === "JSXSpreadChild";

    const from = `${importSource}/${development ? "jsx-dev-runtime" : "jsx-runtime"}`;
    let name: string;
    if (isClassic) name = this.#read(factory ?? "React.createElement");
    else if (isFlat) name = this.#import(importSource, "createElement");
    else name = this.#import(from, development ? "jsxDEV" : isList ? "jsxs" : "jsx");
    if (!file.inFunction && (isClassic ? !factory : importSource === "react")) this.#markPure(node.start!);
    const callee = this.#dotted(node.start!, node.start! + 1, name);
    let at = node.start! + 1;
    this.#add(at, "(");

    const values: t.Node[] = [];
    if ("name" in opening) {
      const types = opening.typeParameters ?? opening.typeArguments;
      values.push(this.#tag(opening.name));
      if (types) file.erase(opening.name.end!, types.end!);
      at = types?.end ?? opening.name.end!;
    } else {
      const text = isClassic ? this.#read(fragment ?? "React.Fragment") : this.#import(from, "Fragment");
      values.push(this.#dotted(at, at, text));
    }

    this.#add(at, ", ");
    const hasProps = !isFlat || attributes.length > 0;
    const brace = this.#add(at, hasProps ? "{" : "null");
    const hasChildrenProp = !isFlat && children.length > 0;
    let lifted: [Lifted, t.Node] | undefined;
    const properties: t.Node[] = [];
    for (const attribute of all) {
      if (!attributes.includes(attribute)) lifted = this.#liftKey(key!);
      else properties.push(this.#attribute(attribute, attribute !== attributes.at(-1) || hasChildrenProp));
      at = attribute.end!;
    }

    // What is left of the opening tag: ">" or "/>", and any line break before that.
    const mark = tokens.after(at);
    const keepsSpace = attributes.length > 0 && mark > at;
    const space = keepsSpace || (attributes.length === 0 && !hasChildrenProp) ? "" : " ";
    const tagEnd = keepsSpace ? mark : at;
    at = opening.end!;
    const end = closing?.start ?? tagEnd;
    if (closing) edits.cut(tagEnd, at);
    const closeProps = (where: number, before: string): void => {
      const last = this.#add(where, `${before}}`).end;
      values.push(this.#node("ObjectExpression", { start: brace.start, end: last }, { properties }));
    };
    const padding = closing && tokens.indentAt(end) !== undefined ? "" : " ";

    if (!hasChildrenProp) {
      if (hasProps) closeProps(tagEnd, space);
      else values.push(this.#node("NullLiteral", brace, {}));
      if (children.length > 0) this.#add(tagEnd, children[0]!.start === at ? ", " : ",");
      values.push(...this.#children(children));
    } else {
      this.#add(tagEnd, space);
      const word = this.#node("Identifier", this.#add(tagEnd, "children"), { name: "children" });
      this.#add(tagEnd, isList || children[0]!.start === at ? ": " : ":");
      const bracket = this.#add(tagEnd, isList ? "[" : "");
      const elements = this.#children(children);
      const last = isList ? this.#add(end, "]").end : this.#endOf(children[0]!, elements[0]!);
      const value = isList
        ? this.#node("ArrayExpression", { start: bracket.start, end: last }, { elements })
        : elements[0]!;
      properties.push(this.#property(word, value, last));
      closeProps(end, isList ? " " : padding);
    }

    if (lifted) {
      this.#add(end, ", ");
      edits.move(lifted[0], end);
      values.push(lifted[1]);
    }
    if (development && !isFlat)
      edits.insert(end, `${lifted ? "" : ", undefined"}, ${isList}, ${this.#placeOf(node)}`);
    const last = edits.spell(end, node.end!, ")").end;
    const call = this.#node(
      "CallExpression",
      { start: callee.start!, end: last },
      { callee, arguments: values },
    );
    return inPlaceOf(node, call as t.CallExpression);
  }

  /** Adds the imports that the calls need. They are said to come from the first tag. */
  importRuntime(mustRequire: boolean): void {
    const { header, constructs } = this.#file;
    for (const [request, names] of this.#imports) {
      const { start } = constructs.get("jsx")![0]!;
      const list = [...names].map((pair) => pair.join(mustRequire ? ": " : " as ")).join(", ");
      const text = mustRequire
        ? `const { ${list} } = require(${quote(request)});`
        : `import { ${list} } from ${quote(request)};`;
      header.push({ text, cause: { start, end: start + 1 } });
    }
  }

  #import(request: string, name: string): string {
    const names = this.#imports.get(request) ?? new Map<string, string>();
    if (!names.has(name)) this.#imports.set(request, names.set(name, this.#file.newName(`_${name}`)));
    return names.get(name)!;
  }

  #read(dotted: string): string {
    return dotted.replace(/^[^.]+/, (root) => this.#file.use(root));
  }

  #placeOf(node: t.Node): string {
    const { code, settings } = this.#file;
    const { line, column } = (this.#lines ??= new LineIndex(code)).positionOf(node.start!);
    return `{ fileName: ${quote(settings.file)}, lineNumber: ${line}, columnNumber: ${column} }`;
  }

  /** Making one of React's elements has no effect, so tree shaking may drop it. */
  #markPure(at: number): void {
    this.#file.ast.comments!.push({
      type: "CommentBlock",
      value: "#__PURE__",
      ...this.#add(at, "/*#__PURE__*/"),
    });
    this.#add(at, " ");
  }

  #tag(name: t.JSXOpeningElement["name"]): t.Node {
    const text = nameOf(name);
    const isElement =
      name.type === "JSXIdentifier"
        ? /^[a-z]|-/.test(text) && text !== "this"
        : name.type === "JSXNamespacedName";
    return isElement ? this.#string(rangeOf(name), text) : this.#file.visit(toExpression(name), name);
  }

  #attribute(attribute: Attribute, needsComma: boolean): t.Node {
    const { edits } = this.#file;
    let property: t.Node;
    if (attribute.type === "JSXSpreadAttribute") property = this.#value(attribute);
    else {
      const { name, value } = attribute;
      const text = nameOf(name);
      const key = isPlainName(text)
        ? this.#node("Identifier", rangeOf(name), { name: text })
        : this.#string(rangeOf(name), text);
      edits.spell(name.end!, value?.start ?? name.end!, ": ");
      const node = value
        ? this.#value(value)
        : this.#node("BooleanLiteral", this.#add(name.end!, "true"), { value: true });
      property = this.#property(key, node, value ? this.#endOf({ node: value }, node) : node.end!);
    }
    if (needsComma) this.#add(attribute.end!, ",");
    return property;
  }

  #liftKey(key: t.JSXAttribute): [Lifted, t.Node] {
    const { edits, tokens } = this.#file;
    const { value, end } = key;
    let node!: t.Node;
    const lifted = edits.lift({ start: value?.start ?? end!, end: end! }, () => {
      node = value
        ? this.#value(value)
        : this.#node("BooleanLiteral", this.#add(end!, "true"), { value: true });
    });
    edits.cut(tokens.before(key.start!), end!);
    return [lifted, node];
  }

  #asChild(node: Element["children"][number]): Child | [] {
    const { code, edits } = this.#file;
    if (node.type === "JSXExpressionContainer" && node.expression.type === "JSXEmptyExpression") {
      // Its comment stays.
      for (const brace of [node.start!, node.end! - 1]) edits.cut(brace, brace + 1);
      return [];
    }
    if (node.type !== "JSXText") return { ...rangeOf(node), node };
    const { start, end, text } = textOf(code, rangeOf(node));
    if (text) return { start, end, node, text };
    if (start < end) edits.cut(start, end);
    return [];
  }

  #children(children: readonly Child[]): t.Node[] {
    return children.map((child, index) => {
      const value = child.text ? this.#string(child, child.text) : this.#value(child.node);
      const next = children[index + 1];
      if (next) this.#add(child.end, next.start === child.end ? ", " : ",");
      return value;
    });
  }

  /** A string, an element, or what stands between braces. */
  #value(node: t.Node): t.Node {
    const file = this.#file;
    const { edits, tokens, code } = file;
    const [start, end] = [node.start!, node.end!];
    if (node.type === "StringLiteral")
      return this.#string({ start, end }, decodeEntities(code.slice(start + 1, end - 1)));
    if (node.type === "JSXElement" || node.type === "JSXFragment") return this.translate(node);

    const inner = "argument" in node ? node.argument! : (node as t.JSXExpressionContainer).expression;
    if (inner.type === "JSXEmptyExpression")
      throw new SourceError("This attribute has no value.", start, end);
    const isSequence = inner.type === "SequenceExpression" && !inner.extra?.parenthesized;
    if (isSequence) edits.replace(start, start + 1, "(");
    else edits.cut(start, start + 1);
    const argument = file.visit(inner, node);
    if (isSequence) edits.replace(end - 1, end, ")");
    else edits.cut(end - 1, end);
    if (node.type === "JSXExpressionContainer") return argument;
    return this.#node(
      "SpreadElement",
      { start: tokens.after(start + 1), end: tokens.before(end - 1) },
      { argument },
    );
  }

  /** Where a value ends, with any brackets that it has. */
  #endOf({ node }: Pick<Child, "node">, value: t.Node): number {
    return node.type === "JSXExpressionContainer" ? this.#file.tokens.before(node.end! - 1) : value.end!;
  }

  /** Writes `a.b.c`. */
  #dotted(from: number, to: number, text: string): t.Node {
    const { edits } = this.#file;
    const [first, ...others] = text.split(".");
    if (first === "this" || first === "null" || ![first!, ...others].every(isPlainName)) {
      edits.replace(from, to, text);
      return this.#node("NullLiteral", { start: from, end: to }, {});
    }
    const { start } = edits.spell(from, to, text);
    let node = this.#node("Identifier", { start, end: start + first!.length }, { name: first });
    for (const name of others) {
      const end = node.end! + 1 + name.length;
      const property = this.#node("Identifier", { start: node.end! + 1, end }, { name });
      node = this.#node("MemberExpression", { start, end }, { object: node, computed: false, property });
    }
    return node;
  }

  #string({ start, end }: Range, value: string): t.Node {
    const raw = quote(value);
    return this.#node("StringLiteral", this.#file.edits.spell(start, end, raw), {
      value,
      extra: { raw, rawValue: value },
    });
  }

  #property(key: t.Node, value: t.Node, end: number): t.Node {
    return this.#node(
      "ObjectProperty",
      { start: key.start!, end },
      { method: false, key, computed: false, shorthand: false, value },
    );
  }

  #add(at: number, text: string): Range {
    return this.#file.edits.spell(at, at, text);
  }

  #node(type: t.Node["type"], { start, end }: Range, fields: object): t.Node {
    const node = { type, start, end, ...fields } as t.Node;
    this.#file.nodes.push(node);
    return node;
  }
}

function isKey(attribute: Attribute): attribute is t.JSXAttribute {
  return attribute.type === "JSXAttribute" && attribute.name.name === "key";
}

/** An object that is written out hides nothing. */
function maySpreadKey(attribute: Attribute): boolean {
  if (attribute.type !== "JSXSpreadAttribute") return false;
  const { argument } = attribute;
  return (
    argument.type !== "ObjectExpression" || argument.properties.some(({ type }) => type === "SpreadElement")
  );
}

function nameOf(name: t.JSXOpeningElement["name"]): string {
  if (name.type === "JSXNamespacedName") return `${name.namespace.name}:${name.name.name}`;
  return name.type === "JSXIdentifier" ? name.name : "";
}

function toExpression(name: t.Node): t.Expression {
  const range = rangeOf(name);
  if (name.type === "JSXMemberExpression") {
    const property = { type: "Identifier", ...rangeOf(name.property), name: name.property.name } as const;
    return {
      type: "MemberExpression",
      ...range,
      object: toExpression(name.object),
      computed: false,
      property,
    };
  }
  const { name: text } = name as t.JSXIdentifier;
  return text === "this"
    ? { type: "ThisExpression", ...range }
    : { type: "Identifier", ...range, name: text };
}
