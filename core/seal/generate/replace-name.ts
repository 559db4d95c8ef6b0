import type { Range } from "../../files/place.ts";
import type { NameSite } from "../../model/names.ts";
import { keyOf, memberOf } from "../../syntax/identifiers.ts";
import type { Rewrite } from "./codegen-module.ts";

/** Puts `text` where the variable `name` is written. In `{ name }` the key stays. */
export function replaceName({ start, end, shorthand }: NameSite, name: string, text: string): Rewrite {
  return { start, end, text: shorthand ? `${keyOf(name)}: ${text}` : text, why: "rename" };
}

/** `f = () => {}` names the function "f". So does `f2 = { f: () => {} }.f`. */
export function keepTitle({ start, end }: Range, name: string): [Rewrite, Rewrite] {
  return [
    { start, end: start, text: `{ ${keyOf(name)}: `, why: "keep-name" },
    { start: end, end, text: memberOf(" }", name), why: "keep-name" },
  ];
}

const WOULD_CONTINUE = /(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[([`+-]|\/(?![/*]))/my;

/** Nothing can follow an arrow's block, so its author may have left out a semicolon that `.f` needs. */
export function needsSemicolon(code: string, offset: number): boolean {
  WOULD_CONTINUE.lastIndex = offset;
  return WOULD_CONTINUE.test(code);
}
