// Each program is run as it is and minified, in a function so that its names can change.

import { describe, expect, test } from "vitest";
import { logsOf, minify } from "../../testing/minified.ts";
import { minifyScript } from "./minify-script.ts";

const SETTINGS = { keepNames: false, es5: false, withMap: false };

const TRAPS: Record<string, string> = {
  "an unused template coerces":
    "const probe = { toString() { return log('coerced'); } }; const unused = `${probe}`; probe + ''; -probe;",
  "an unused spread runs a getter":
    "const probe = { get a() { log('read'); } }; const unused = { ...probe }; const { a } = probe; probe.a;",
  "a default sees past the body's variable":
    "let value = 'outer'; function f(a = value, b = () => value) { var value = 'inner'; return [a, b(), value]; } log(f());",
  "a parameter and a variable of one name":
    "function f(first, get = () => first) { var first = 2; return [first, get()]; } log(f(1));",
  "the dead zone":
    "attempt(() => { early; let early; }); attempt(() => { f(); const late = 1; function f() { typeof late; } }); attempt(() => { switch (1) { case 0: let a = 1; case 1: a; } }); attempt(() => ((a = void b, b) => 1)()); attempt(() => { missing; });",
  "a constant throws when it is set":
    "const fixed = 1; attempt(() => { fixed = 2; }); attempt(() => { for (const i = 0; i < 1; i++); });",
  "direct eval sees names":
    "let outer = 1; function f(inner) { const unused = 3; { let block = 4; return eval('outer + inner + unused + block'); } } log(f(2));",
  "eval declares names":
    "var x = 1; function f() { eval('var x = 2, undefined = 3'); return (function (long) { return [x, undefined, long]; })(4); } log(f());",
  "indirect eval does not":
    "let local = 1; log((0, eval)('typeof local'), (1 && eval)('typeof local')); const run = eval; log(run('typeof local'));",
  with: "var name = 1; function f() { return this === scope; } var scope = { name: 2, e: 3, t: 4, undefined: 5, f }; with (scope) { let own = 6; log(name, own, undefined, f(), (0, f)()); }",
  "sloppy functions in blocks":
    "function f(first) { log(typeof e); { function e() { return 1; } } if (first) function t() {} if (false) { function never() {} } label: function n() {} return [first, e(), typeof t, never, typeof n]; } log(f(1)); function g() { let h = 1; { function h() {} } return h; } log(g());",
  "catch and var":
    "try { throw 1; } catch (error) { var error = 2, other = 3; log(error); } log(error, other); try { throw { a: 1 }; } catch ({ a, b = a }) { let c = 5; log(a, b, c); }",
  "arguments follows parameters":
    "function f(a) { const b = (arguments[0] = 2); return [a, b]; } function g(a) { var a = 5; return arguments[0]; } function h() { var arguments; return arguments.length; } log(f(1), g(1), h(1, 2));",
  "this of a call":
    "const o = { m() { return this === o; } }; log((0, o.m)(), (true && o.m)(), (1 ? o.m : 0)(), (o.m)(), (o?.m)(), (0, o?.m)(), (0, o.m)``); const m = o.m; log(m());",
  "typeof and delete":
    "attempt(() => typeof (0, missing)); attempt(() => { const a = missing; return typeof a; }); const o = { a: 1 }; var v = 1; log(delete (0, o.a), o, delete v, delete (0, v), delete undefined);",
  "order of inlined values":
    "let n = 1; const next = () => n++; function f() { const a = next(); return [n, a]; } function g(o) { const a = (o.m = () => 2); return o.m(a); } function h(skip) { const a = next(); return skip || a; } log(f(), g({ m: () => 1 }), h(true), n);",
  "this before super":
    "class A {} class B extends A { constructor() { attempt(() => { this; }); const made = super(); this.same = made; } } log(Object.keys(new B()));",
  "optional chains":
    "const none = null; attempt(() => (none?.a).b); attempt(() => (none?.a)()); attempt(() => { const a = none?.a; return a.b; }); log(none?.['a'].b, none?.(1));",
  new: "function A() { return function () { this.b = 1; }; } const o = { A, get: () => ({ A }) }; log(new (A())(), new (o.get().A)(), new (new A())(), new A().length, new (o?.A)());",
  signs:
    "let a = 1, b = 2; log(a + +b, a - -b, a + ++b, a - --b, a++ + b, a-- > b, a < !--b, - -a, + +a, a / /1/.source, /a/ instanceof RegExp, a < /script/.source);",
  numbers:
    "log(1 .toString(), 1.5.toFixed(), 1000..toString(), 0xff, 0.000001, 1e21, 1e999, 1_0, 017, 10n ** 2n, -0, 0 - 0, 1 / 3, 2 * 3, (-2) ** 2, 1 ? 0.5 : 1, true.toString(), true ** 2, 1 << 31, 123000000);",
  strings: String.raw`log('a"b', "a'b", 'a\'"b', '\\', "\0" + "1", 'a' + "'" + '"', 1 + "2" + "3", '</script>', '\u00e9', "a\
b", ${"`a\"'`, `a\\n${1}\r\n`, String.raw`\\u`"});`,
  precedence:
    "let a = null, b = 0, c = 2; log((a ?? b) || c, a ?? (b || c), a ?? (b ?? c), c - (c - 1), (c ** c) ** 3, c ** c ** 3, (a, b), (b = 1) + 1, (() => 1) ? 2 : 3, (a ? b : c) ? 4 : 5, -(c ** 2), !(a < NaN));",
  "starts of statements":
    "let a; ({ a } = { a: 1 }); (function () { log(a); })(); (class { static f() { log(2); } }).f(); ({ f() { log(3); } }).f(); log((() => ({ a }))(), (() => ({ a }).a)(), (() => ({ a } = { a: 4 }))());",
  "a string that is no directive":
    "function f() { ; 'use strict'; return typeof this; } function g() { ('use strict'); return typeof this; } function h() { 'use\\x20strict'; return typeof this; } function s() { 'use strict'; return typeof this; } log(f(), g(), h(), s());",
  "line breaks that end statements":
    "function f() { return\n1 } let a = 1, b = 2\na\n++\nb\nfunction* g() { yield\n1 } do log(a); while (0) log(f(), b, [...g()]); class A { a\n*b() {} get\nc() { return 1 } static\nd = 2 }\nlog(new A().c, A.d)",
  "in, in a loop's head":
    "for (var a = ('x' in { x: 1 }), f = () => ('y' in {}); ; ) { log(a, f()); break; } var b = 'x' in {}; for (; ; ) { log(b, b); break; } log('z' in {}); for (; false; );",
  "let and async as names":
    "globalThis.let = [1]; (let)[0] = 2; log(let); for ((async) of [3]) log(async); for ((let) of [4]) log(let);",
  "a dangling else":
    "function f(a, b) { if (a) { for (;;) if (b) return 1; else break; } else return 2; if (a) { if (b) { throw 1; } } else { return 3; } } function g(a, b) { if (a) { while (b--) if (b) log(b); else return; } else for (;;) return 4; } log(f(1, 0), f(0, 0), g(1, 0), g(0, 0));",
  "dead code declares":
    "var a = 1; function f() { a = 2; if (false) { var a; } return [a, g(), b]; var b = 1; function g() { return 3; } } log(f(), a);",
  "an early return keeps what closures need":
    "function f(skip) { const get = () => late; log(get); if (skip) return; const late = 1; log(get(), inner()); function inner() { return late; } } f(false); f(true);",
  __proto__:
    "const __proto__ = { a: 1 }; log({ __proto__ }.a, { __proto__: __proto__ }.a, { ['__proto__']: __proto__ }.a, { '__proto__': __proto__ }.a);",
  shorthand:
    "const first = 1, e = 2; let second, third; ({ second, third = 3 } = { second: 2 }); const { t = 4, n } = { n: 5 }; log({ first, e, second, third, t, n, undefined, log });",
  holes: "log([, ].length, [1, , ].length, [1, ].length); const [, b, , ] = [1, 2]; log(b);",
  classes:
    "class Shape { static made = Shape.make?.(); #size = 1; static #count = 2; 'constructor'() { this.own = Shape; } ['constructor']() {} static { var local = Shape.#count; log(local); } get size() { return #size in this && this.#size; } inner() { const outer = this; return new (class { #own = 5; #e = 6; sum = outer.#size + this.#own + this.#e; })().sum; } } const Old = Shape; Shape = null; log(new Old().own === Old, new Old().size, new Old().inner()); log(new (class Named { m() { return typeof Named; } })().m());",
  labels:
    "outer: for (let i = 0; i < 3; i++) { inner: while (true) { if (i === 1) continue outer; if (i === 2) break outer; break inner; } log(i); } block: { log(1); if (log(2)) break block; log(3); }",
  "turns of an async generator":
    "async function* f() { return undefined; } async function* g() { return; } f().next().then(() => log('f')); g().next().then(() => log('g'));",
  "a loop's own scope":
    "const list = [1]; function f(items) { const all = items.slice(); for (const item of all) log(item); let i = 0; for (; i < 1; i++) log(() => i); } f(list);",
  "constants in holes":
    "const none = undefined, one = 1, minus = -1, yes = true; attempt(() => new none()); attempt(() => [one.toFixed(), 2 - minus, minus ** 2, yes.toString(), { one }]);",
  "a name that is plainly read":
    "function declared() {} class Shape { static own() { return Shape.name; } } const arrow = () => {}; log(declared.name, Shape.own(), (() => arrow.name)()); attempt(() => { const value = function inner() {}; return value.name; });",
  "a global with a short name":
    "globalThis.e = 1; globalThis.t = 2; function f(first, second) { return () => [first, second, e, t]; } log(f(3, 4)());",
  truth:
    "for (const a of [0, 'a', null, NaN]) log(a ? true : false, a ? false : true, a ? a : 1, a ? 1 : a, !a ? 1 : 2, a ? 1 : false, a ? true : 2, !!a, !(!a && !a), (!!a ?? 1) ? 1 : 2, !(a == null));",
};

describe.each([false, true])("in parts: %s", (inParts) => {
  test.each(Object.entries(TRAPS))("%s", async (_, body) => {
    const code = `(function () {\n${body}\n/*! keeps this function out of the parts */ })();`;
    const expected = await logsOf(code);
    expect(expected.length).toBeGreaterThan(1);
    expect(expected).toContain("undefined");
    const minified = minify(code, { inParts });
    expect(await logsOf(minified), minified).toEqual(expected);
  });

  test("keepNames keeps every name", async () => {
    const code = `(function () { /*! whole */
      function declared() {} class Declared { #field; #e() {} #method() {} static of(a) { return a.#method.name; } }
      const arrow = () => {}, once = function () {}, own = function inner() {}, none = true && (() => {});
      let set, hidden; (() => { set ||= class {}; })(); (hidden) = () => {};
      const { given = () => {} } = {};
      log(declared.name, Declared.name, Declared.of(new Declared()), arrow.name, own.name, none.name, set.name, hidden.name, given.name);
      const last = () => {};
      log([last][0].name, once.name, (function (parameter = () => {}) { return parameter.name; })());
    })();`;
    expect(await logsOf(minify(code, { inParts, keepNames: true }))).toEqual(await logsOf(code));
  });
});

test.each([
  [
    "function f(list) { for (const item of list) { if (!item) continue; use(item); } }",
    "function f(e){for(let t of e)t&&use(t)}",
  ],
  [
    "function f(a) { if (a === undefined) { return true; } else { return a['b']; } }",
    "function f(e){return void 0===e||e.b}",
  ],
  [
    "function f() { const a = g(); const unused = 1; if (false) h(); return a.b; }",
    "function f(){return g().b}",
  ],
  [
    "#!/bin/node\n/*! A */\n// B\nvar kept = 1000; /** @license C */ var too;",
    "#!/bin/node\n/*! A */\nvar kept=1e3,too;\n/** @license C */",
  ],
  [
    "import a, { b as c } from 'x' with { type: 'y' }; const long = a + c; export { long as 'a b' }; export * as d from 'z'; export default (function () {})();",
    'import e,{b as t}from"x"with{type:"y"};let n=e+t;export{n as"a b"};export*as d from"z";export default(function(){})();',
  ],
])("%s", (code, expected) => {
  expect(minifyScript({ filename: "a.js", source: code }, [], false, SETTINGS).text).toBe(expected);
});

test("ES5 stays ES5", () => {
  expect(minify("function f(a) { try { return { e: a }; } catch (error) {} }", { es5: true })).toBe(
    "function f(e){try{return{e:e}}catch(e){}}",
  );
});
