import type * as t from "@babel/types";

/** 1e3 for 1000, .5 for 0.5, 255 for 0xff. */
export function spellNumber(value: number): string {
  if (value === Infinity) return "1e999";
  const plain = String(value).replace("e+", "e").replace(/^0\./, ".");
  if (plain.length < 4) return plain;
  const [, first, rest = "", power] = /^(\d)\.?(\d+)?e(.*)$/.exec(value.toExponential())!;
  const scaled = `${first}${rest}e${Number(power) - rest.length}`;
  return scaled.length < plain.length ? scaled : plain;
}

/**
 * The author's escapes stay, so a file that was ASCII still is. Only the quotes change, to double ones unless that
 * takes more escapes: gzip likes them all alike.
 */
export function spellString(raw: string): string {
  const inside = raw.slice(1, -1);
  if (!/["']|<\/script/i.test(inside)) return `"${inside}"`;
  const quote = inside.split('"').length > inside.split("'").length ? "'" : '"';
  const escaped = inside.replace(/\\[^]|["']|<\/(?=script)/gi, (part) => {
    if (part === "</") return "<\\/";
    const sign = part.at(-1)!;
    return sign === quote ? `\\${sign}` : sign === '"' || sign === "'" ? sign : part;
  });
  return quote + escaped + quote;
}

/** The two as one literal, unless an escape at the end of the first would take in a digit of the second. */
export function joinStrings(left: string, right: string): string | undefined {
  if (/\\\d+$/.test(left.slice(-5, -1))) return undefined;
  return `"${left.slice(1, -1)}${right.slice(1, -1)}"`;
}

/** A literal, `-1` or `void 0`. */
export function spellConstant(node: t.Expression): string {
  if (node.type === "StringLiteral") return spellString(node.extra!.raw as string);
  if (node.type === "NumericLiteral") return spellNumber(node.value);
  if (node.type === "BooleanLiteral") return node.value ? "!0" : "!1";
  if (node.type !== "UnaryExpression") return "null";
  return node.operator === "void" ? "void 0" : `-${spellConstant(node.argument)}`;
}
