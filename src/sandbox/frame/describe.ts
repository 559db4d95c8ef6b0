import type { Span } from "../value.ts";

// A value's one-line form, as devtools writes it. Getters are never run: looking must not change the program.

const DEPTH = 3;
const MOST_ITEMS = 100;
/** For one value in all, however it nests. */
const MOST_SPANS = 600;
const LONGEST_NESTED_TEXT = 200;

export function describe(value: unknown): Span[] {
  const writer = new Writer();
  try {
    writer.value(value, DEPTH);
  } catch {
    // A revoked proxy, or one whose traps throw.
    return [["plain", "Proxy {…}"]];
  }
  return writer.spans;
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** A module namespace has getters in a bundle and plain values natively. Both should read the same. */
export function isNamespace(value: object): boolean {
  return Object.getOwnPropertyDescriptor(value, Symbol.toStringTag)?.value === "Module";
}

export function isList(value: object): value is ArrayLike<unknown> {
  if (Array.isArray(value)) return true;
  return ArrayBuffer.isView(value)
    ? !(value instanceof DataView)
    : /^(NodeList|HTMLCollection)$/.test(tagOf(value));
}

export function nameOfKey(key: string | symbol): string {
  return typeof key === "symbol" ? `[${String(key)}]` : /^[\w$]+$/.test(key) ? key : quote(key);
}

export function classOf(value: object): string {
  if (isNamespace(value)) return "Module";
  const prototype = Object.getPrototypeOf(value) as object | null;
  const maker: unknown = prototype && Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return (typeof maker === "function" && typeof maker.name === "string" && maker.name) || tagOf(value);
}

/** The built-in kind. A class's prototype inherits `instanceof Map`, but is no Map; this is not fooled as often. */
function tagOf(value: object): string {
  return Object.hasOwn(value, "constructor") ? "Object" : Object.prototype.toString.call(value).slice(8, -1);
}

export function isCollection(value: object): value is Map<unknown, unknown> | Set<unknown> {
  return (value instanceof Map || value instanceof Set) && tagOf(value) !== "Object";
}

function quote(text: string): string {
  const shown = text.length > LONGEST_NESTED_TEXT ? `${text.slice(0, LONGEST_NESTED_TEXT)}…` : text;
  const json = JSON.stringify(shown);
  return shown.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

function describePrimitive(value: unknown): Span {
  if (typeof value === "string") return ["string", quote(value)];
  if (typeof value === "symbol") return ["symbol", String(value)];
  if (typeof value === "bigint") return ["number", `${value}n`];
  if (value === null || value === undefined) return ["empty", String(value)];
  return ["number", Object.is(value, -0) ? "-0" : String(value)];
}

function describeNode(node: Node): string {
  if (!(node instanceof Element))
    return `${node.nodeName}${node.nodeValue ? ` ${quote(node.nodeValue)}` : ""}`;
  const attributes = [...node.attributes].map(({ name, value }) => ` ${name}="${value.slice(0, 80)}"`);
  const text = node.childElementCount > 0 || node.textContent.length > 80 ? "…" : node.textContent;
  return `<${node.localName}${attributes.join("")}>${text}</${node.localName}>`;
}

/** The kinds that are one piece of text. */
function describeAtom(value: object): Span | undefined {
  if (typeof value === "function") {
    const name = typeof value.name === "string" ? value.name : "";
    const isClass = Function.prototype.toString.call(value).startsWith("class");
    return ["function", isClass ? `class ${name}`.trim() : `ƒ ${name}()`];
  }
  if (tagOf(value) === "Object") return undefined;
  if (value instanceof Error) return ["plain", Error.prototype.toString.call(value)];
  if (value instanceof RegExp) return ["string", String(value)];
  if (value instanceof Date) return ["plain", Number.isNaN(+value) ? "Invalid Date" : value.toISOString()];
  if (value instanceof URL) return ["plain", `URL ${quote(value.href)}`];
  if (value instanceof ArrayBuffer) return ["plain", `ArrayBuffer(${value.byteLength})`];
  if (value instanceof Number || value instanceof String || value instanceof Boolean)
    return ["plain", `${tagOf(value)} {${describePrimitive(value.valueOf())[1]}}`];
  if (typeof Node !== "undefined" && value instanceof Node) return ["node", describeNode(value)];
  return value === globalThis ? ["plain", `${classOf(value)} {…}`] : undefined;
}

class Writer {
  readonly spans: Span[] = [];
  readonly #inside = new Set<object>();

  value(value: unknown, depth: number): void {
    if (!isObject(value)) return void this.spans.push(describePrimitive(value));
    if (this.#inside.has(value)) return void this.spans.push(["empty", "[Circular]"]);
    const atom = describeAtom(value);
    if (atom) return void this.spans.push(atom);

    this.#inside.add(value);
    if (isList(value)) this.#list(value, depth);
    else if (isCollection(value)) this.#collection(value, depth);
    else this.#object(value, depth);
    this.#inside.delete(value);
  }

  #list(list: ArrayLike<unknown>, depth: number): void {
    const name = classOf(list);
    if (depth === 0 && list.length > 0) return this.#plain(`${name}(${list.length})`);
    this.#plain(name === "Array" && list.length <= MOST_ITEMS ? "[" : `${name}(${list.length}) [`);
    const indexes = Array.from({ length: Math.min(list.length, MOST_ITEMS + 1) }, (_, index) =>
      String(index),
    );
    this.#items(indexes, depth, (index) => this.#property(list, index, depth));
    this.#plain("]");
  }

  #collection(collection: Map<unknown, unknown> | Set<unknown>, depth: number): void {
    this.#plain(`${classOf(collection)}(${collection.size}) {`);
    this.#items(collection.entries(), depth, ([key, value]) => {
      if (collection instanceof Map) {
        this.value(key, depth - 1);
        this.#plain(" => ");
      }
      this.value(value, depth - 1);
    });
    this.#plain("}");
  }

  #object(object: object, depth: number): void {
    const name = classOf(object);
    this.#plain(name === "Object" ? "{" : `${name} {`);
    const keys = Reflect.ownKeys(object).filter((key) =>
      name === "Module"
        ? typeof key === "string" && key !== "__esModule"
        : {}.propertyIsEnumerable.call(object, key),
    );
    this.#items(keys, depth, (key) => {
      this.spans.push(["key", nameOfKey(key)]);
      this.#plain(": ");
      this.#property(object, key, depth);
    });
    this.#plain("}");
  }

  #property(object: object, key: string | symbol, depth: number): void {
    if (isNamespace(object)) {
      try {
        return this.value(Reflect.get(object, key), depth - 1);
      } catch {
        return void this.spans.push(["empty", "<uninitialised>"]);
      }
    }
    const found = Object.getOwnPropertyDescriptor(object, key);
    if (found && "value" in found) this.value(found.value, depth - 1);
    else this.spans.push(["empty", found ? "(…)" : "empty"]);
  }

  #items<Item>(items: Iterable<Item>, depth: number, write: (item: Item) => void): void {
    let count = 0;
    for (const item of items) {
      if (count++ > 0) this.#plain(", ");
      if (depth === 0 || count > MOST_ITEMS || this.spans.length > MOST_SPANS) return this.#plain("…");
      write(item);
    }
  }

  #plain(text: string): void {
    const last = this.spans.at(-1);
    if (last?.[0] === "plain") last[1] += text;
    else this.spans.push(["plain", text]);
  }
}
