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
import { Spelling } from "./spelling.ts";
import { inPlaceOf, type Translation } from "./translation.ts";

type Element = t.JSXElement | t.JSXFragment;
type Attribute = t.JSXAttribute | t.JSXSpreadAttribute;

/** A child that counts. The range of a text leaves out the line breaks round it, which stay as layout. */
type Child = Range & { readonly node: t.Node; readonly text?: string };

interface Call {
  readonly opening: t.JSXOpeningElement | t.JSXOpeningFragment;
  readonly closing: t.Node | null | undefined;
  readonly isClassic: boolean;
  /** Whether the children are arguments, as `createElement` takes them, and not a prop. */
  readonly isFlat: boolean;
  /** The attribute that becomes the last argument. It is not among the others. */
  readonly key: t.JSXAttribute | undefined;
  readonly attributes: readonly Attribute[];
  readonly children: readonly Child[];
  readonly isList: boolean;
}

const quote = JSON.stringify;

export class Jsx {
  readonly #file: Translation;
  readonly #write: Spelling;
  /** By request, and then by imported name. */
  readonly #imports = new Map<string, Map<string, string>>();
  #pragmas: JsxSettings | undefined;
  #lines: LineIndex | undefined;

  constructor(file: Translation) {
    this.#file = file;
    this.#write = new Spelling(file);
  }

  get #settings(): JsxSettings {
    return (this.#pragmas ??= readPragmas(this.#file.ast, this.#file.settings.jsx));
  }

  translate(node: Element): t.CallExpression {
    const [file, write] = [this.#file, this.#write];
    const call = this.#plan(node);
    const { opening, closing, attributes, key, children, isFlat } = call;
    file.note("jsx", node);

    const callee = this.#callee(node, call);
    write.add(node.start! + 1, "(");
    const values = [this.#tag(opening, call)];
    let at =
      "name" in opening
        ? (opening.typeParameters ?? opening.typeArguments ?? opening.name).end!
        : node.start! + 1;
    write.add(at, ", ");

    const hasChildrenProp = !isFlat && children.length > 0;
    const hasProps = !isFlat || attributes.length > 0;
    const brace = write.add(at, hasProps ? "{" : "null");
    const properties = attributes.map((each) =>
      this.#attribute(each, hasChildrenProp || each !== attributes.at(-1)),
    );
    const lifted = key && this.#liftKey(key);

    // What is left of the opening tag is ">" or "/>", and any space before that.
    at = Math.max(at, key?.end ?? 0, attributes.at(-1)?.end ?? 0);
    const keepsSpace = attributes.length > 0 && file.tokens.after(at) > at;
    const space = keepsSpace || (attributes.length === 0 && !hasChildrenProp) ? "" : " ";
    if (keepsSpace) at = file.tokens.after(at);
    const end = closing?.start ?? at;
    if (closing) file.edits.cut(at, opening.end!);

    if (hasChildrenProp) {
      write.add(at, space);
      properties.push(this.#childrenProperty(at, end, call));
    }
    const padding = call.isList || file.tokens.indentAt(end) === undefined ? " " : "";
    if (hasProps) {
      const last = hasChildrenProp ? write.add(end, `${padding}}`) : write.add(at, `${space}}`);
      values.push(write.node("ObjectExpression", { start: brace.start, end: last.end }, { properties }));
    } else values.push(write.node("NullLiteral", brace, {}));
    if (isFlat && children.length > 0) {
      write.add(at, children[0]!.start === opening.end ? ", " : ",");
      values.push(...this.#children(children));
    }

    if (lifted) {
      write.add(end, ", ");
      file.edits.move(lifted[0], end);
      values.push(lifted[1]);
    }
    if (this.#settings.development && !isFlat)
      file.edits.insert(end, `${lifted ? "" : ", undefined"}, ${call.isList}, ${this.#placeOf(node)}`);
    const range = { start: callee.start!, end: file.edits.spell(end, node.end!, ")").end };
    return inPlaceOf(
      node,
      write.node("CallExpression", range, { callee, arguments: values }) as t.CallExpression,
    );
  }

  #plan(node: Element): Call {
    const { runtime } = this.#settings;
    const opening = node.type === "JSXElement" ? node.openingElement : node.openingFragment;
    const closing = node.type === "JSXElement" ? node.closingElement : node.closingFragment;
    const all = "attributes" in opening ? opening.attributes : [];
    // Where nothing says which, a file that has its own `React` needs no "react/jsx-runtime".
    const isClassic = runtime ? runtime === "classic" : this.#file.scope.find("React") !== undefined;
    // After a spread, only `createElement` can tell which `key` wins.
    const isFlat = isClassic || all.slice(0, all.findIndex(isKey) + 1).some(maySpreadKey);
    const key = isFlat ? undefined : all.find(isKey);
    const attributes = all.filter((each) => each !== key);
    const children = node.children.flatMap((child) => this.#asChild(child));
    const isList = children.length > 1 || children[0]?.node.type === "JSXSpreadChild";
    return { opening, closing, isClassic, isFlat, key, attributes, children, isList };
  }

  #callee({ start }: Element, { isClassic, isFlat, isList }: Call): t.Node {
    const { factory, importSource = "react", development } = this.#settings;
    let name: string;
    if (isClassic) name = this.#read(factory ?? "React.createElement");
    else if (isFlat) name = this.#import("createElement", importSource);
    else name = this.#import(development ? "jsxDEV" : isList ? "jsxs" : "jsx");
    if (!this.#file.inFunction && (isClassic ? !factory : importSource === "react")) this.#markPure(start!);
    return this.#write.dotted(start!, start! + 1, name);
  }

  #childrenProperty(start: number, end: number, { opening, children, isList }: Call): t.Node {
    const write = this.#write;
    const word = write.node("Identifier", write.add(start, "children"), { name: "children" });
    write.add(start, isList || children[0]!.start === opening.end ? ": " : ":");
    const bracket = isList && write.add(start, "[");
    const elements = this.#children(children);
    if (!bracket) return write.property(word, elements[0]!, this.#endOf(children[0]!, elements[0]!));
    const range = { start: bracket.start, end: write.add(end, "]").end };
    return write.property(word, write.node("ArrayExpression", range, { elements }), range.end);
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

  #import(name: string, source?: string): string {
    const { importSource = "react", development } = this.#settings;
    const request = source ?? `${importSource}/${development ? "jsx-dev-runtime" : "jsx-runtime"}`;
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
      ...this.#write.add(at, "/*#__PURE__*/"),
    });
    this.#write.add(at, " ");
  }

  #tag(opening: Call["opening"], { isClassic }: Call): t.Node {
    if (opening.type === "JSXOpeningFragment") {
      const fragment = isClassic
        ? this.#read(this.#settings.fragment ?? "React.Fragment")
        : this.#import("Fragment");
      return this.#write.dotted(opening.start! + 1, opening.start! + 1, fragment);
    }
    const { name } = opening;
    const types = opening.typeParameters ?? opening.typeArguments;
    if (types) this.#file.erase(name.end!, types.end!);
    const text = nameOf(name);
    const isElement =
      name.type === "JSXIdentifier"
        ? /^[a-z]|-/.test(text) && text !== "this"
        : name.type === "JSXNamespacedName";
    return isElement ? this.#write.string(rangeOf(name), text) : this.#file.visit(toExpression(name), name);
  }

  #attribute(attribute: Attribute, needsComma: boolean): t.Node {
    const { edits } = this.#file;
    let property: t.Node;
    if (attribute.type === "JSXSpreadAttribute") property = this.#value(attribute);
    else {
      const { name, value } = attribute;
      const text = nameOf(name);
      const key = isPlainName(text)
        ? this.#write.node("Identifier", rangeOf(name), { name: text })
        : this.#write.string(rangeOf(name), text);
      edits.spell(name.end!, value?.start ?? name.end!, ": ");
      const node = value
        ? this.#value(value)
        : this.#write.node("BooleanLiteral", this.#write.add(name.end!, "true"), { value: true });
      property = this.#write.property(key, node, value ? this.#endOf({ node: value }, node) : node.end!);
    }
    if (needsComma) this.#write.add(attribute.end!, ",");
    return property;
  }

  #liftKey(key: t.JSXAttribute): [Lifted, t.Node] {
    const { edits, tokens } = this.#file;
    const { value, end } = key;
    let node!: t.Node;
    const lifted = edits.lift({ start: value?.start ?? end!, end: end! }, () => {
      node = value
        ? this.#value(value)
        : this.#write.node("BooleanLiteral", this.#write.add(end!, "true"), { value: true });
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
      const value = child.text ? this.#write.string(child, child.text) : this.#value(child.node);
      const next = children[index + 1];
      if (next) this.#write.add(child.end, next.start === child.end ? ", " : ",");
      return value;
    });
  }

  /** A string, an element, or what stands between braces. */
  #value(node: t.Node): t.Node {
    const file = this.#file;
    const { edits, tokens, code } = file;
    const [start, end] = [node.start!, node.end!];
    if (node.type === "StringLiteral")
      return this.#write.string({ start, end }, decodeEntities(code.slice(start + 1, end - 1)));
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
    return this.#write.node(
      "SpreadElement",
      { start: tokens.after(start + 1), end: tokens.before(end - 1) },
      { argument },
    );
  }

  /** Where a value ends, with any brackets that it has. */
  #endOf({ node }: Pick<Child, "node">, value: t.Node): number {
    return node.type === "JSXExpressionContainer" ? this.#file.tokens.before(node.end! - 1) : value.end!;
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
