import type { Range } from "../../files/place.ts";
import type { NameSite } from "../../model/names.ts";
import { keyOf, memberOf } from "../../syntax/identifiers.ts";
import type { Rewrite } from "./codegen-module.ts";

/** Puts `text` where the variable `name` is written. In `{ name }` the key stays. */
export function replaceName({ start, end, shorthand }: NameSite, name: string, text: string): Rewrite {
  return { start, end, text: shorthand ? `${keyOf(name)}: ${text}` : text, why: "rename" };
}

const WOULD_CONTINUE = /(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[([`+-]|\/(?![/*]))/my;

/** `f = () => {}` names the function "f". So does `f2 = { f: () => {} }.f`. */
export function keepTitle({ start, end }: Range, name: string, code: string): [Rewrite, Rewrite] {
  // Nothing can follow an arrow's block, so the author needed no semicolon there.
  WOULD_CONTINUE.lastIndex = end;
  const semicolon = WOULD_CONTINUE.test(code) ? ";" : "";
  return [
    { start, end: start, text: `{ ${keyOf(name)}: `, why: "keep-name" },
    { start: end, end, text: memberOf(" }", name) + semicolon, why: "keep-name" },
  ];
}
