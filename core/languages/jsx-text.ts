// What the text between tags means: its lines are trimmed and joined by a space, and `&amp;` is "&".

import { parseExpression } from "@babel/parser";
import type * as t from "@babel/types";
import type { Range } from "../files/place.ts";

const LINE_BREAK = /[\r\n\u2028\u2029]/;
/** TypeScript takes two more characters for white space than JavaScript does. */
const SPACE = /[\s\u0085\u200b]/;

/** The text, and the range that it stands for. White space with a line break in it is left out at either end. */
export function textOf(code: string, { start, end }: Range): Range & { readonly text: string } {
  const raw = code.slice(start, end);
  // Most are only the way to the next tag.
  if (/^\r?\n[ \t\r\n]*$/.test(raw)) return { start: end, end: start, text: "" };
  const lines = raw.split(LINE_BREAK).map((line, index, { length }) => {
    let [from, to] = [0, line.length];
    if (index > 0) while (from < to && SPACE.test(line[from]!)) from++;
    if (index < length - 1) while (to > from && SPACE.test(line[to - 1]!)) to--;
    return decodeEntities(line.slice(from, to));
  });
  const layout = (space: string): number => (LINE_BREAK.test(space) ? space.length : 0);
  return {
    start: start + layout(raw.slice(0, raw.length - raw.trimStart().length)),
    end: end - layout(raw.slice(raw.trimEnd().length)),
    text: lines.filter(Boolean).join(" "),
  };
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|\w+);/g, (entity, number?: string) => {
    if (!number) return named(entity);
    const point = Number(`0${number}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
  });
}

const meanings = new Map<string, string>();

/** The parser has the table of names, and gives what it makes of each. */
function named(entity: string): string {
  if (!meanings.has(entity)) {
    const { children } = parseExpression(`<>${entity}</>`, { plugins: ["jsx"] }) as t.JSXFragment;
    meanings.set(entity, (children[0] as t.JSXText).value);
  }
  return meanings.get(entity)!;
}
