import type { Value } from "../value.ts";
import { describe, isObject } from "./describe.ts";

const LONGEST_TEXT = 10_000;

/** Gives an object a handle, so that the console can open it later. */
export type Remember = (object: object) => number;

export function toValue(value: unknown, remember?: Remember): Value {
  return { spans: describe(value), ...(remember && isObject(value) && { handle: remember(value) }) };
}

export function plainValue(text: string, style?: string): Value {
  const cut = text.length - LONGEST_TEXT;
  const shown = cut > 0 ? `${text.slice(0, LONGEST_TEXT)}… (${cut} more characters)` : text;
  return { spans: [["plain", shown]], ...(style && { style }) };
}

function toNumber(value: unknown, read: (text: string) => number): unknown {
  if (typeof value === "bigint") return value;
  return isObject(value) || typeof value === "symbol" ? NaN : read(String(value));
}

/** The arguments of `console.log`, with a format string filled in and spaces between the rest. */
export function formatArguments(all: readonly unknown[], remember?: Remember): Value[] {
  const rest = [...all];
  const values: Value[] = [];
  const show = (value: unknown, style?: string): number =>
    values.push(typeof value === "string" ? plainValue(value, style) : toValue(value, remember));

  if (typeof rest[0] === "string" && rest.length > 1) {
    let style: string | undefined;
    // The odd pieces are the specifiers.
    for (const [index, piece] of (rest.shift() as string).split(/(%[sdifoOc%])/).entries()) {
      if (index % 2 === 1 && piece === "%%") show("%", style);
      else if (index % 2 === 0 || rest.length === 0) show(piece, style);
      else if (piece === "%c") style = String(rest.shift()).slice(0, 500);
      else if (piece === "%d" || piece === "%i") show(toNumber(rest.shift(), Number.parseInt));
      else if (piece === "%f") show(toNumber(rest.shift(), Number.parseFloat));
      else show(rest.shift(), style);
    }
  }
  for (const value of rest) {
    if (values.length > 0) show(" ");
    show(value);
  }
  return values;
}
