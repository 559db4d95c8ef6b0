import { describe, expect, test } from "vitest";
import { ATTEMPT, behaveNatively } from "../../testing/native.ts";
import { buildCleanly, textOf, type Files } from "../../testing/project.ts";
import { runBundled } from "../../testing/run.ts";

const SHAKEN = { mode: "production", optimization: { minimize: false } } as const;

/** The words in capitals that survive. */
async function survivors(files: Files): Promise<string> {
  const { assets } = await buildCleanly(files, SHAKEN);
  return [...new Set(assets.flatMap(({ source }) => String(source).match(/\b(?:KEEP|DROP)_\w+/g) ?? []))]
    .sort()
    .join(" ");
}

test("drops unused exports, statements and modules, through re-exports and namespaces", async () => {
  const files = {
    "index.js": `import { a, space } from "./barrel.js"; import * as ns from "./ns.js"; import "./pure.js"; import { unused } from "./a.js";
      console.log(a, space.inner(), ns.value, ns.call());`,
    "barrel.js":
      'export * from "./a.js"; export * as space from "./space.js"; export { default } from "./pure.js";',
    "a.js": `const helper = "KEEP_helper"; export const a = [helper]; export const unused = () => import("./lazy.js");
      class Base {} export class Unused extends Base { static x = "DROP_class"; }
      const made = /*#__PURE__*/ make("DROP_call"), map = new Map(), sum = \`\${1 + 2}DROP_sum\`; console.log("KEEP_effect");`,
    "space.js": 'export const inner = () => "KEEP_inner", other = 1; export const outer = "DROP_outer";',
    "ns.js":
      'export const value = "KEEP_value"; export function call() { return "KEEP_call"; } export function no() { return "DROP_no"; }',
    "pure.js": 'export default { text: "DROP_module" };',
    "lazy.js": 'console.log("DROP_lazy");',
  };
  expect(await survivors(files)).toBe("KEEP_call KEEP_effect KEEP_helper KEEP_inner KEEP_value");
  expect(await runBundled(files, SHAKEN)).toBe(
    "KEEP_effect\n[ 'KEEP_helper' ] KEEP_inner KEEP_value KEEP_call\n",
  );
  expect(textOf(await buildCleanly(files, SHAKEN))).not.toContain("namespaceOf");
});

test("trusts sideEffects in package.json, but for the files that it lists", async () => {
  const files = {
    "index.js": 'import { used } from "lib"; import "lib/unused.js"; console.log(used);',
    "node_modules/lib/package.json": '{ "type": "module", "sideEffects": ["./polyfill.js"] }',
    "node_modules/lib/index.js":
      'import "./polyfill.js"; export * from "./used.js"; export * from "./unused.js"; console.log("DROP_barrel");',
    "node_modules/lib/polyfill.js": 'console.log("KEEP_polyfill");',
    "node_modules/lib/used.js": 'console.log("KEEP_used"); export const used = 1;',
    "node_modules/lib/unused.js": 'console.log("DROP_unused"); export const unused = 1;',
  };
  expect(await runBundled(files, SHAKEN)).toBe("KEEP_polyfill\nKEEP_used\n1\n");
});

test("what only a lazy chunk uses of a barrel stays out of the entry", async () => {
  const compilation = await buildCleanly(
    {
      "index.js": 'import { a } from "./barrel.js"; console.log(a); import("./lazy.js");',
      "lazy.js": 'import { b } from "./barrel.js"; console.log(b);',
      "barrel.js": 'export * from "./a.js"; export * from "./b.js";',
      "a.js": "export const a = 1;",
      "b.js": 'export const b = "only lazy";',
    },
    SHAKEN,
  );
  expect(
    compilation.assets.filter(({ source }) => String(source).includes("only lazy")).map(({ chunk }) => chunk),
  ).toEqual(["lazy_js"]);
});

describe("in doubt it keeps", () => {
  behaveNatively(
    {
      "getters, coercions, iterators and static blocks": {
        "index.js": `const noisy = { get x() { console.log("get"); }, valueOf() { console.log("valueOf"); }, toString() { console.log("toString"); return ""; },
            *[Symbol.iterator]() { console.log("iterate"); } };
          const a = noisy.x; const b = noisy + 1; const c = \`\${noisy}\`; const { x } = noisy; const [y] = noisy; const d = { ...noisy };
          const e = [...noisy]; const f = { [noisy]: 1 }; const g = -noisy; const h = noisy == 1; const i = new Set(noisy);
          class J { static { console.log("block"); } } class K { static k = console.log("field"); }
          const l = /*#__PURE__*/ String(console.log("argument"));`,
      },
      "reads that throw": {
        "index.js": `console.log("start"); for (const load of [() => import("./a.js"), () => import("./b.js"), () => import("./c.js"), () => import("./d.js"), () => import("./f.js")])
          later(() => load().then(() => console.log("no error"), (error) => console.log(error.name)));`,
        "a.js": "const a = unknownGlobal;",
        "b.js": "const a = b; let b;",
        "c.js": "const notAClass = 1; class A extends notAClass {}",
        "d.js": 'import "./e.js"; export const d = 1;',
        "e.js": 'import { d } from "./d.js"; const copy = d;',
        "f.js": "const size = Map.prototype.size;",
      },
      "the moment at which a changing import is copied": {
        "index.js": 'import "./copy.js"; import "./change.js"; import "./read.js";',
        "state.js": "export let n = 1; export const bump = () => n++;",
        "copy.js": 'import { n } from "./state.js"; export const copy = n;',
        "change.js": 'import { bump } from "./state.js"; bump();',
        "read.js": 'import { copy } from "./copy.js"; console.log(copy);',
      },
      "a quiet module that a cycle reaches early": {
        "index.js": 'import "./quiet.js"; import "./a.js";',
        "quiet.js": "export const q = [1];",
        "a.js": 'import "./b.js"; import { q } from "./quiet.js"; export function read() { return q; }',
        "b.js": `import { read } from "./a.js"; ${ATTEMPT} attempt(read);`,
      },
      "a namespace that is passed as this, and what eval can see": {
        "index.js":
          'import * as ns from "./a.js"; const hidden = 2; console.log(ns.viaThis(), eval("hidden"));',
        "a.js": "export const other = 1; export function viaThis() { return this.other; }",
      },
      "an anonymous class before an empty statement": {
        "index.js": 'import A from "./a.js"; console.log(A.name);',
        "a.js": "export default class {};",
      },
    },
    ["shaken"],
  );
});
