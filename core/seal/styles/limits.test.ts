import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import type { Compilation, RawOptions } from "../../index.ts";
import type { RuntimeStyleName } from "../../options/compiler-options.ts";
import { build, textOf, type Files } from "../../testing/project.ts";

const WITHOUT_CACHE = ["eval-graph", "id-map", "request-table"] as const;
const CLASSIC = [...WITHOUT_CACHE, "webpack4"] as const;

function buildIn(runtime: RuntimeStyleName, files: Files, options: RawOptions = {}): Promise<Compilation> {
  return build(files, { ...options, output: { runtime } });
}

/** Each problem as "severity CODE file:line". */
function problemsOf({ errors, warnings }: Compilation): string[] {
  return [...errors, ...warnings].map(
    ({ severity, code, file, line }) => `${severity} ${code}${file ? ` ${file}:${line}` : ""}`,
  );
}

/** What the bundle logs, and then the name of what it throws. */
async function run(compilation: Compilation): Promise<string[]> {
  const lines: string[] = [];
  try {
    runInNewContext(textOf(compilation), {
      console: { log: (...values: unknown[]) => lines.push(values.join(" ")) },
    });
  } catch (error) {
    lines.push((error as Error).name);
  }
  await new Promise((resolve) => setTimeout(resolve));
  return lines;
}

async function expectMended(runtime: RuntimeStyleName, files: Files, lines: string[]) {
  const compilation = await buildIn(runtime, files);
  expect(problemsOf(compilation)).toEqual([]);
  expect(await run(compilation)).toEqual(lines);
}

const DIAMOND = {
  "index.js": 'import "./left.js";\nimport "./right.js";',
  "left.js": 'import "./shared.js";',
  "right.js": '\nimport "./shared.js";',
  "shared.js": 'console.log("shared");',
};

const CYCLE = {
  "index.js": 'import { even } from "./even.js";\nconsole.log(even(4));',
  "even.js": 'import { odd } from "./odd.js";\nexport const even = (n) => n === 0 || odd(n - 1);',
  "odd.js":
    'import { even } from "./even.js";\nconsole.log("odd");\nexport const odd = (n) => n !== 0 && even(n - 1);',
};

describe.each(WITHOUT_CACHE)("%s", (runtime) => {
  test("runs a shared module twice", async () => {
    const compilation = await buildIn(runtime, DIAMOND);
    expect(problemsOf(compilation)).toEqual(["warning STYLE_NO_CACHE right.js:2"]);
    expect(compilation.warnings[0]!.message).toMatch(
      /^shared\.js runs more than once: left\.js and right\.js .*"webpack4"/,
    );
    expect(await run(compilation)).toEqual(["shared", "shared"]);
  });

  test("overflows the stack on a cycle", async () => {
    const compilation = await buildIn(runtime, CYCLE);
    expect(problemsOf(compilation)).toEqual(["warning STYLE_CYCLE odd.js:1"]);
    expect(compilation.warnings[0]!.message).toMatch(/^even\.js → odd\.js → even\.js is a cycle.*"webpack4"/);
    expect(await run(compilation)).toEqual(["RangeError"]);
  });

  test("puts the target of an import() in the same file", async () => {
    const files = {
      "index.js": 'import("./lazy.js").then((lazy) => console.log(lazy.n));\nconsole.log(1);',
      "lazy.js": "export const n = 2;",
    };
    const compilation = await buildIn(runtime, files);
    expect(problemsOf(compilation)).toEqual(["warning STYLE_NOT_LAZY index.js:1"]);
    expect(compilation.assets).toHaveLength(1);
    expect(await run(compilation)).toEqual(["1", "2"]);
  });
});

test("a cache mends the shared module and the cycle", async () => {
  await expectMended("webpack4", DIAMOND, ["shared"]);
  await expectMended("webpack4", CYCLE, ["odd", "true"]);
});

test("two statements with one request are one ask, and two require calls are two", async () => {
  const shared = { "shared.js": 'console.log("shared");' };
  await expectMended("id-map", { ...shared, "index.js": 'import "./shared.js";\nimport "./shared.js";' }, [
    "shared",
  ]);
  const twice = await buildIn("id-map", {
    ...shared,
    "index.js": 'require("./shared.js");\nrequire("./shared.js");',
  });
  expect(problemsOf(twice)).toEqual(["warning STYLE_NO_CACHE index.js:2"]);
});

test("a require inside a function runs its module at every call", async () => {
  const files = {
    "index.js": 'const load = () => require("./shared.js");\nload();\nload();',
    "shared.js": 'console.log("shared");',
  };
  const compilation = await buildIn("id-map", files);
  expect(problemsOf(compilation)).toEqual(["warning STYLE_NO_CACHE index.js:1"]);
  expect(await run(compilation)).toEqual(["shared", "shared"]);
});

test("many shared modules get few warnings, and a long cycle gets one", async () => {
  const names = Array.from({ length: 300 }, (_, index) => `m${index}.js`);
  const requireAll = names
    .slice(0, 40)
    .map((name) => `require("./${name}");`)
    .join("");
  const leaves = Object.fromEntries(names.slice(0, 40).map((name) => [name, ""]));
  const shared = await buildIn("id-map", { ...leaves, "index.js": requireAll + requireAll });
  expect(shared.warnings).toHaveLength(11);
  expect(shared.warnings.at(-1)!.message).toContain("m14.js and 25 more");

  const ring = Object.fromEntries(
    names.map((name, index) => [name, `require("./${names[(index + 1) % names.length]}");`]),
  );
  expect(problemsOf(await buildIn("id-map", ring, { entry: "./m0.js" }))).toEqual([
    "warning STYLE_CYCLE m299.js:1",
  ]);
});

test("request-table refuses a request that means two files, and id-map mends it", async () => {
  const files = {
    "index.js": 'import "./a/index.js";\nimport "./b/index.js";',
    "a/index.js": 'import "./name";',
    "a/name.js": 'console.log("a");',
    "b/index.js": 'import "./name";',
    "b/name.js": 'console.log("b");',
  };
  const compilation = await buildIn("request-table", files);
  expect(problemsOf(compilation)).toEqual(["error STYLE_REQUEST_COLLISION b/index.js:1"]);
  expect(compilation.errors[0]!.message).toMatch(
    /"\.\/name" means \.\/a\/name\.js in a\/index\.js, but \.\/b\/name\.js in b\/index\.js.*"id-map"/,
  );
  expect(compilation.assets).toEqual([]);
  await expectMended("id-map", files, ["a", "b"]);

  const missing = {
    ...files,
    "b/index.js": 'try { require("./other"); } catch {}',
    "a/index.js": 'import "./other";',
    "a/other.js": "",
  };
  expect(problemsOf(await buildIn("request-table", missing))).toContain(
    "error STYLE_REQUEST_COLLISION b/index.js:1",
  );
});

test("a mapping cannot hold a request that import and require resolve differently", async () => {
  const files = {
    "index.js": 'import "dual";\nrequire("dual");',
    "node_modules/dual/package.json": '{ "exports": { "import": "./a.mjs", "require": "./b.cjs" } }',
    "node_modules/dual/a.mjs": 'console.log("import");',
    "node_modules/dual/b.cjs": 'console.log("require");',
  };
  expect(problemsOf(await buildIn("id-map", files))).toEqual(["error STYLE_REQUEST_COLLISION index.js:2"]);
  await expectMended("webpack4", files, ["import", "require"]);
});

describe.each(CLASSIC)("%s", (runtime) => {
  test("refuses a top-level await", async () => {
    const files = {
      "index.js": 'import "./slow.js";',
      "slow.js": "async function f() { await 1; }\nawait f();",
    };
    const compilation = await buildIn(runtime, files);
    expect(problemsOf(compilation)).toEqual(["error STYLE_TOP_LEVEL_AWAIT slow.js:2"]);
    expect(compilation.errors[0]!.message).toMatch(/^slow\.js .*"esm"/);

    const external = await buildIn(
      runtime,
      { "index.js": 'import "far";' },
      { externals: { far: "module far" } },
    );
    expect(problemsOf(external)).toEqual(["error STYLE_TOP_LEVEL_AWAIT index.js:1"]);
  });

  test("refuses import.meta", async () => {
    const compilation = await buildIn(runtime, { "index.js": "\nconsole.log(import.meta.url);" });
    expect(problemsOf(compilation)).toEqual(["error STYLE_IMPORT_META index.js:2"]);
  });

  test("has loose namespaces, and says so only where that can show", async () => {
    const lib = { "lib.js": "export const b = 1, a = 2;" };
    const files = {
      ...lib,
      "index.js": 'import * as lib from "./lib.js";\nconsole.log(Object.isExtensible(lib), lib.__esModule);',
    };
    const compilation = await buildIn(runtime, files);
    expect(problemsOf(compilation)).toEqual(["warning STYLE_LOOSE_NAMESPACE index.js:2"]);
    expect(await run(compilation)).toEqual(["true true"]);
    await expectMended("esm", files, ["false "]);
    await expectMended(
      runtime,
      { ...lib, "index.js": 'import * as lib from "./lib.js";\nconsole.log(lib.a);' },
      ["2"],
    );
  });

  test("switches off hot updates and the runtime chunk", async () => {
    const files = { "index.js": "console.log(typeof module.hot);" };
    const compilation = await buildIn(runtime, files, {
      hot: true,
      optimization: { runtimeChunk: "single" },
    });
    expect(problemsOf(compilation)).toEqual(["warning STYLE_LACKS_OPTION", "warning STYLE_LACKS_OPTION"]);
    expect(await run(compilation)).toEqual(["undefined"]);
  });
});

test("the small styles say that they neither shake nor split", async () => {
  const options: RawOptions = {
    optimization: { usedExports: true, splitChunks: { chunks: "all", minSize: 0 } },
  };
  const files = {
    "index.js": 'import { a } from "lib";\nconsole.log(a);',
    "node_modules/lib/index.js": "export const a = 1;",
  };
  const compilation = await buildIn("id-map", files, options);
  expect(compilation.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("tree shaking"),
    expect.stringContaining("splitChunks"),
  ]);
  expect(await run(compilation)).toEqual(["1"]);
});

test("the small styles refuse new URL() of a file", async () => {
  const files = { "index.js": 'new URL("./dot.png", import.meta.url);', "dot.png": "" };
  expect(problemsOf(await buildIn("id-map", files))).toEqual(["error STYLE_IMPORT_META index.js:1"]);
});

test("eval-graph can neither map nor minify code in strings", async () => {
  const options: RawOptions = { devtool: "source-map", optimization: { minimize: true } };
  const compilation = await buildIn(
    "eval-graph",
    { "index.js": "const longName = 1;\nconsole.log(longName);" },
    options,
  );
  expect(problemsOf(compilation)).toEqual(["warning STYLE_CODE_IN_STRINGS", "warning STYLE_CODE_IN_STRINGS"]);
  expect(compilation.assets.map(({ source }) => source)).toEqual([expect.stringContaining("longName")]);
  expect(await run(compilation)).toEqual(["1"]);
});

test("Babel's export * throws where two stars offer one name", async () => {
  const files = {
    "index.js": 'export * from "./a.js";\nexport * from "./b.js";\nconsole.log("ran");',
    "a.js": "export const n = 1;",
    "b.js": "export const n = 2;",
  };
  const compilation = await buildIn("id-map", files);
  expect(problemsOf(compilation)).toEqual(["warning STYLE_STAR_CLASH index.js:2"]);
  expect(await run(compilation)).toEqual(["TypeError"]);
  await expectMended("webpack4", files, ["ran"]);
});

test("what Babel refuses is an error with its reason", async () => {
  const compilation = await buildIn("id-map", { "index.js": "export const __esModule = 1;" });
  expect(problemsOf(compilation)).toEqual(["error STYLE_BABEL_REFUSED index.js:1"]);
  expect(compilation.errors[0]!.message).toContain("__esModule");
});

test("webpack4 has not linked a cycle when its first module runs", async () => {
  const files = {
    "index.js": 'import { inner } from "./inner.js";\nexport function outer() { return inner(); }',
    "inner.js":
      'import { outer } from "./index.js";\nexport function inner() { return "linked"; }\nconsole.log(outer());',
  };
  const compilation = await buildIn("webpack4", files);
  expect(problemsOf(compilation)).toEqual(["warning STYLE_EARLY_USE inner.js:1"]);
  expect(await run(compilation)).toEqual(["TypeError"]);
  await expectMended("esm", files, ["linked"]);
});
