import { MARKS } from "./marks.ts";
import { tokenise, type Token } from "./tokens.ts";

/** `keyword (...) {` that is neither a loop nor a function. A `switch` body could not hold a guard. */
const NOT_REPEATED = new Set(["if", "switch", "catch", "with"]);
const GLOBAL_OBJECTS = new Set(["window", "self", "globalThis"]);

/**
 * Puts a call of the guard in every loop and every function: code cannot run for ever without passing
 * through one or the other, be it by recursion or by a chain of promises.
 *
 *   while (x) step();     while ($glasspack(),x) step();
 *   function f() {}       function f() {;$glasspack();}
 *   () => f()             () => $glasspack()?0: f()
 *   eval(text)            eval($glasspack.code(text))
 *
 * A script is served from a `blob:` URL, against which nothing resolves, so what it asks for is marked too.
 *
 *   import("./a.js")      $glasspack.in(0).import("./a.js")
 *
 * It reads tokens, not a syntax tree, so it is small and quick enough to guard `eval` as it happens.
 */
export function addGuards(code: string): string {
  const tokens = tokenise(code);
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const isProperty = (index: number): boolean => textAt(index - 1) === "." || textAt(index - 1) === "?.";
  const keywordAt = (index: number): string => (isProperty(index) ? "" : textAt(index));
  const inserts: [offset: number, mark: string][] = [];
  const insertAfter = (index: number, mark: string): number =>
    inserts.push([tokens[index]!.start + textAt(index).length, mark]);

  /** "use strict" counts only while nothing but other directives comes before it. */
  function guardBlock(brace: number): void {
    let last = brace;
    while (/^["']/.test(textAt(last + 1))) {
      if (textAt(last + 2) === ";") last += 2;
      else if (textAt(last + 1).slice(1, -1) === "use strict" && /^[\w$}"']/.test(textAt(last + 2))) last++;
      else break;
    }
    insertAfter(last, MARKS.statement);
  }

  /** `eval(`, `window.eval(` or `(0, eval)(`. Replacing the global would make every direct eval indirect. */
  function callsEval(paren: number): boolean {
    if (textAt(paren - 1) === ")") return keywordAt(paren - 2) === "eval" && textAt(paren - 3) === ",";
    return textAt(paren - 1) === "eval" && (!isProperty(paren - 1) || GLOBAL_OBJECTS.has(textAt(paren - 3)));
  }

  const classBodies = findClassBodies(tokens);
  tokens.forEach(({ text, partner }, index) => {
    if (text === "=>") {
      if (textAt(index + 1) === "{") guardBlock(index + 1);
      else insertAfter(index, MARKS.arrow);
    }
    if (text !== ")" || partner < 0) return;
    const keyword = keywordAt(textAt(partner - 1) === "await" ? partner - 2 : partner - 1);
    if (textAt(index + 1) === "{") {
      if (!NOT_REPEATED.has(keyword) && !classBodies.has(index + 1)) guardBlock(index + 1);
    } else if (keyword === "while") insertAfter(partner, MARKS.test);
    else if (keyword === "for") insertAfter(index, MARKS.body);
    else if (callsEval(partner)) {
      insertAfter(partner, MARKS.evalStart);
      inserts.push([tokens[index]!.start, MARKS.evalEnd]);
    }
  });

  // These come last, so that at the same offset they stay next to their token.
  tokens.forEach(({ text, start }, index) => {
    if ((text !== "import" && text !== "from") || isProperty(index)) return;
    const next = textAt(index + 1);
    if (/^["']/.test(next)) inserts.push([tokens[index + 1]!.start, MARKS.request]);
    else if (text === "from") return;
    else if (next === "(" && textAt(tokens[index + 1]!.partner + 1) !== "{")
      inserts.push([start, MARKS.inScript]);
    else if (next === "." && textAt(index + 2) === "meta") {
      inserts.push([start, MARKS.metaStart]);
      insertAfter(index + 2, MARKS.evalEnd);
    }
  });

  let guarded = "";
  let copied = 0;
  for (const [offset, mark] of inserts.sort(([a], [b]) => a - b)) {
    guarded += code.slice(copied, offset) + mark;
    copied = offset;
  }
  return guarded + code.slice(copied);
}

/** In `class A extends mixin(B) {`, the brace follows a bracket and yet starts no function. */
function findClassBodies(tokens: readonly Token[]): Set<number> {
  const bodies = new Set<number>();
  tokens.forEach(({ text }, index) => {
    if (text !== "extends" || ![tokens[index - 1]?.text, tokens[index - 2]?.text].includes("class")) return;
    let at = index + 1;
    // Each `class` or `function` in the heritage has a body of its own, which comes first.
    for (let others = 0; at < tokens.length; at = Math.max(at, tokens[at]!.partner) + 1) {
      const word = tokens[at]!.text;
      if ((word === "class" || word === "function") && tokens[at - 1]!.text !== ".") others++;
      else if (word === "{" && at > index + 1 && others-- === 0) break;
    }
    bodies.add(at);
  });
  return bodies;
}
