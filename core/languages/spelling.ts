import type * as t from "@babel/types";
import type { Range } from "../files/place.ts";
import { isPlainName } from "../syntax/identifiers.ts";
import type { Translation } from "./translation.ts";

/** Writes new code and makes its nodes at once, so that it need not be parsed. */
export class Spelling {
  readonly #file: Translation;

  constructor(file: Translation) {
    this.#file = file;
  }

  /** Writes `a.b.c`. */
  dotted(from: number, to: number, text: string): t.Node {
    const { edits } = this.#file;
    const [first, ...others] = text.split(".");
    if (first === "this" || first === "null" || ![first!, ...others].every(isPlainName)) {
      edits.replace(from, to, text);
      return this.node("NullLiteral", { start: from, end: to }, {});
    }
    const { start } = edits.spell(from, to, text);
    let node = this.node("Identifier", { start, end: start + first!.length }, { name: first });
    for (const name of others) {
      const end = node.end! + 1 + name.length;
      const property = this.node("Identifier", { start: node.end! + 1, end }, { name });
      node = this.node("MemberExpression", { start, end }, { object: node, computed: false, property });
    }
    return node;
  }

  string({ start, end }: Range, value: string): t.Node {
    const raw = JSON.stringify(value);
    return this.node("StringLiteral", this.#file.edits.spell(start, end, raw), {
      value,
      extra: { raw, rawValue: value },
    });
  }

  property(key: t.Node, value: t.Node, end: number): t.Node {
    return this.node(
      "ObjectProperty",
      { start: key.start!, end },
      { method: false, key, computed: false, shorthand: false, value },
    );
  }

  add(at: number, text: string): Range {
    return this.#file.edits.spell(at, at, text);
  }

  node(type: t.Node["type"], { start, end }: Range, fields: object): t.Node {
    const node = Object.assign({ type, start, end }, fields) as t.Node;
    this.#file.nodes.push(node);
    return node;
  }
}
