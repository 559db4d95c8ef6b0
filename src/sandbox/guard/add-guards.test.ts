import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { parse } from "@babel/parser";
import { describe, expect, test } from "vitest";
import { addGuards } from "./add-guards.ts";
import { GUARD, removeGuards, unguardedOffset } from "./marks.ts";
import { makeRunCopy } from "./run-copy.ts";

/** Runs guarded code with a guard that trips for good on its 200th call. */
function runGuarded(code: string) {
  let calls = 0;
  const guard = () => {
    if (++calls >= 200) throw new Error("tripped");
  };
  const context = { [GUARD]: Object.assign(guard, { code: addGuards }) };
  return runInNewContext(addGuards(code), context, { timeout: 5000 });
}

describe("addGuards", () => {
  test.each([
    "for (;;);",
    "for (;;) {}",
    "while (true);",
    "do {} while (1)",
    "do ; while (1)",
    "a: for (;;) continue a;",
    "for (;;) try { for (;;); } catch {}",
    "const s = new Set([0]); for (const x of s) s.delete(x), s.add(x);",
    "function f() { try { f(); } catch { f(); } } f();",
    "const f = (n) => n && f(n - 1) + f(n - 1); f(90);",
    "({ get x() { return this.x; } }).x",
    "`${(() => { for (;;); })()}`",
    'eval("for (;;);")',
    '(0, eval)("while (1);")',
    'globalThis.eval("while (1);")',
  ])("stops %s", (code) => {
    expect(() => runGuarded(code)).toThrow("tripped");
  });

  test.each([
    "let r; if (false) for (const x of []) r = 1; else r = 2; r",
    "let n = 0; if (true) do n++; while (n < 3); else n = 9; n",
    '(function () { "use strict"; return this; })()',
    "(function () { 'use strict'\n return this; })()",
    '(function () { "other"; "use strict"; return this; })()',
    '(function () { return "use strict".length; })()',
    "const mix = (B) => B; class A extends mix(Object) { x = 1; } new A().x",
    "class A extends class extends (Object) { y = 2; } { x = 1; } new A().y",
    "const o = { while(a) { return a; }, for() { return 2; }, eval(x) { return x; } }; o.while(1) + o.for() + o.eval('while (x);')",
    "switch (1) { case 1: 'one'; }",
    'Symbol.for("a").description',
    '/while (x) {/.source + "for (;;) {" + `() => ${1}` // while (',
    "let a; const f = (x) => a = x; f(4); a",
    "const f = (a) => (b) => a ? b : 0; true ? f(1)(2) : 3",
    "(() => ({ a: 1 }))().a",
    "(function () { const local = 5; return eval('local'); })()",
    "let i = 0; while (i++ < 2) /a/.test('a'); i",
  ])("keeps the meaning of %s", (code) => {
    expect(runGuarded(code)).toEqual(runInNewContext(code));
    expect(removeGuards(addGuards(code))).toBe(code);
  });

  test.each(["terser", "@babel/parser", "magic-string"])("leaves the code of %s valid", (name) => {
    const code = readFileSync(createRequire(import.meta.url).resolve(name), "utf8");
    const guarded = addGuards(code);
    expect(() => parse(guarded, { sourceType: "unambiguous" })).not.toThrow();
    expect(removeGuards(guarded) === code).toBe(true);
  });

  test("an offset of guarded code leads back to the same text", () => {
    const code = "while (a) { f(() => here); }";
    const guarded = addGuards(code);
    expect(unguardedOffset(guarded, guarded.indexOf("here"))).toBe(code.indexOf("here"));
    expect(unguardedOffset(guarded, guarded.indexOf(GUARD))).toBe(code.indexOf("{") + 1);
  });
});

test.each([
  "(function (modules) { return modules.a({ b: 1 }); })({ a: (x) => x.b })",
  "!function(e){e.a()}({a(){(function(){})({})}})",
  "(e=>{e.a()})({a(){}})",
  "function helper(o) { return o; } helper({ x: 1, y: 2, z: 3 }); (function (m) {})({ a: 1 });",
  "(function () { function helper() {} (function named(m) {})({ a: 1 }); })();",
])("the probed runtime takes the place of the plain one in %s", (code) => {
  const copy = makeRunCopy({
    code,
    probedRuntime: "function (modules) { seen.push(...Object.keys(modules)); }",
  });
  const seen: string[] = [];
  runInNewContext(copy.code, { seen, [GUARD]: () => {} });
  expect(seen).toEqual(["a"]);
});

test("what a module asks for is marked, and nothing that only looks like it", () => {
  const code = `import a from "./a.js"; import './b.js'; export * from "./c.js";
    while (import(a)) eval(import.meta.url);
    class Names { import(x) {} from = "d"; } a.import("e"); Array.from("f"); ({ import: "g" });`;
  const guarded = addGuards(code);
  parse(guarded, { sourceType: "module" });
  expect(guarded.match(/(?<=request\*\/)[^;]+/g)).toEqual(['"./a.js"', "'./b.js'", '"./c.js"']);
  expect(guarded.match(/(?<=\.in\(0\)\.)[^)/]+/g)).toEqual(["import(a", "meta(import.meta"]);
  expect(removeGuards(guarded)).toBe(code);
});
