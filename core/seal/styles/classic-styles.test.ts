import { runInNewContext } from "node:vm";
import { parse } from "@babel/parser";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { assetsOf, buildCleanly, createProject, textOf, type Files } from "../../testing/project.ts";
import { AS_MODULES, runInNode } from "../../testing/run.ts";
import { applyRewrites } from "../generate/codegen-module.ts";

const STYLES = ["eval-graph", "id-map", "request-table", "webpack4"] as const;

const HELLO = {
  "src/index.js": 'import message from "./message";\nconsole.log(message);\n',
  "src/message.js": 'import { name } from "./name.js";\n\nexport default `hello ${name}`;\n',
  "src/name.js": 'export const name = "world";\n',
};

/** What a script prints where there is neither `require` nor `process`, as from a script tag. */
function runAsScript(code: string, globals: object = {}): string[] {
  const lines: string[] = [];
  runInNewContext(code, {
    console: { log: (...values: unknown[]) => lines.push(values.join(" ")) },
    ...globals,
  });
  return lines;
}

const EVERYTHING: Files = {
  "src/index.ts": `#!/usr/bin/env node
import "./page.css";
import picture from "./dot.png";
import data, { size } from "./data.json";
import compiled from "./compiled.cjs";
import plain, { twice } from "./plain.cjs";
import { view } from "./view.jsx";
import { tag } from "./tag.js";
import "./sloppy.cjs";
import "./early.cjs";
import { sep } from "node:path";
enum Kind { First = 1 }
const cache: number = Kind.First;
if (process.env.NODE_ENV === "never") require("./not-there.js");
console.log(cache, VERSION, data.size, size, compiled, typeof plain, twice(2), view, tag\`\`, sep);
console.log(picture.split("/").pop(), typeof module, typeof code);
const language = ["en"][0];
import(\`./words/\${language}.js\`)
  .then((words) => console.log(words.default))
  .then(() => import("./missing.js"))
  .catch((error) => console.log(/MODULE_NOT_FOUND/.test(error.code)))
  .then(() => import(/* webpackIgnore: true */ "node:os"))
  .then((os) => console.log(typeof os.type), (error) => console.log(error.code));`,
  "src/page.css": '@import "./base.css";\nbody { background: url(./dot.png) }',
  "src/base.css": "p { margin: 0 }",
  "src/dot.png": new Uint8Array([1, 2, 3]),
  "src/data.json": '{ "size": 3 }',
  "src/compiled.cjs": 'exports.__esModule = true;\nexports.default = "compiled";',
  "src/plain.cjs":
    'if (typeof require === "function") var exports = module.exports = { twice: (n) => n * 2 };',
  "src/view.jsx": "/** @jsx h */\nconst h = (tag) => tag;\nexport const view = <p />;",
  "src/tag.js": "export function tag() { return this === undefined; }",
  "src/sloppy.cjs": 'with ({ word: "sloppy" }) console.log(word);',
  "src/early.cjs": 'console.log(require.main === module);\nreturn;\nconsole.log("too late");',
  "src/words/en.js": 'export default "</script>";',
};

describe.each(STYLES)("%s", (runtime) => {
  const withStyle = (options: RawOptions = {}): RawOptions => ({
    ...options,
    output: { ...options.output, runtime },
  });

  test("runs from a script tag, with nothing to warn of", async () => {
    const compilation = await buildCleanly(HELLO, withStyle());
    expect(compilation.warnings).toEqual([]);
    expect(runAsScript(textOf(compilation))).toEqual(["hello world"]);
    expect(textOf(compilation)).not.toMatch(/probe|oxlint/);
  });

  test("bundles every kind of module, in each mode and under either package type", async () => {
    const common = withStyle({
      define: { VERSION: '"1.0"' },
      externals: { "node:path": "commonjs node:path" },
      output: { assetModuleFilename: "[name][ext]" },
    });
    const programs = [];
    for (const [index, options] of ([{}, { mode: "production" }] as RawOptions[]).entries()) {
      const assets = assetsOf(await buildCleanly(EVERYTHING, { ...common, ...options }));
      expect(assets["main.css"]).toMatch(/margin[^]*dot\.png/);
      programs.push(runInNode({ ...(index === 0 && AS_MODULES), ...assets }, "main.js"));
    }
    for (const printed of await Promise.all(programs)) {
      expect(printed).toBe(
        "sloppy\nfalse\n1 1.0 3 3 compiled object 4 p true /\ndot.png undefined undefined\n</script>\ntrue\nfunction\n",
      );
    }
  });

  test("gives each entry a file that runs by itself", async () => {
    const files = {
      "a/index.js": 'import "./part.js";\nimport "../shared.js";',
      "a/part.js": 'console.log("a");',
      "b/index.js": 'import "./part.js";\nimport "../shared.js";',
      "b/part.js": 'console.log("b");',
      "shared.js": 'console.log("shared");',
      "first.js": 'console.log("first");',
    };
    const compilation = await buildCleanly(
      files,
      withStyle({ entry: { a: "./a", b: ["./first.js", "./b"] } }),
    );
    expect(compilation.warnings).toEqual([]);
    expect(runAsScript(textOf(compilation, "a.js"))).toEqual(["a", "shared"]);
    expect(runAsScript(textOf(compilation, "b.js"))).toEqual(["first", "b", "shared"]);
  });

  test("takes every module down to ES5", async () => {
    const code = textOf(await buildCleanly(HELLO, withStyle({ target: "es5" })));
    expect(code.replace(/\/\/ .*/g, "")).not.toMatch(/\bconst\b|`|=>/);
    expect(runAsScript(code)).toEqual(["hello world"]);
  });

  test.skipIf(runtime === "eval-graph")("maps the bundle back to its sources", async () => {
    const compilation = await buildCleanly(HELLO, withStyle({ devtool: "source-map" }));
    const before = textOf(compilation).split('"world"')[0]!.split("\n");
    const map = new TraceMap(textOf(compilation, "main.js.map"));
    const found = originalPositionFor(map, { line: before.length, column: before.at(-1)!.length });
    expect(found).toMatchObject({ source: "../src/name.js", line: 1, column: 20 });
  });

  test("records steps that add up to the bundle", async () => {
    const { trace, assets, moduleGraph } = await buildCleanly(HELLO, withStyle({ trace: true }));
    const { source, segments } = assets[0]!;
    const textOfSegment = (name: string) => {
      const { start, end } = segments!.find((segment) => segment.name === name)!;
      return source.slice(start, end);
    };
    const rewrites = trace.filter((step) => step.kind === "rewrite");
    for (const step of trace) {
      if (step.kind === "add-helper") {
        expect(step.summary).toMatch(/\w.*\.$/);
        expect(textOfSegment(step.helper)).toBe(step.code);
      }
      if (step.kind !== "generate") continue;
      const own = rewrites
        .filter(({ module }) => module === step.module)
        .map((each) => ({ ...each, ...each.range }));
      expect(applyRewrites(moduleGraph.modules.get(step.module)!.origin.code, own)).toBe(step.code);
      expect([step.code, JSON.stringify(step.code).slice(1, -1)]).toContain(textOfSegment(step.module));
    }
    const reasons = rewrites.filter(({ module }) => module === "./src/message.js").map(({ why }) => why);
    expect(reasons).toEqual(expect.arrayContaining(["header", "import", "default-export", "reference"]));
  });

  test("reports its run by the ids of the trace", async () => {
    const files = {
      "src/index.js": 'require("./a.js");\ntry { require("./throws.js"); } catch {}\nrequire("./a");',
      "src/a.js": "",
      "src/throws.js": "throw 1;",
    };
    const compilation = await buildCleanly(files, withStyle({ trace: true }));
    const names = new Map(
      compilation.trace
        .find((step) => step.kind === "assign-ids")!
        .modules.map(([id, key]) => [key, id.slice(6, -3)]),
    );
    const code = textOf(compilation);
    const { expression } = parse(code).program.body[0] as any;
    const events: string[] = [];
    runAsScript(
      `(${compilation.assets[0]!.probedRuntime})(${code.slice(expression.arguments[0].start, expression.arguments[0].end)})`,
      {
        glasspackProbe: (event: string, id: string) => events.push(`${event} ${names.get(id)}`),
      },
    );
    const second = runtime === "webpack4" ? "hit a" : "start a, finish a";
    expect(events.join(", ")).toBe(
      `ask index, start index, ask a, start a, finish a, ask throws, start throws, throw throws, ask a, ${second}, finish index`,
    );
  });

  test("rebuilds to the same bytes as a fresh build", async () => {
    const project = createProject(HELLO, withStyle());
    await project.compiler.run();
    const change = { "src/name.js": 'module.exports = { name: "again" };' };
    project.write(change);
    const code = textOf(await project.compiler.run());
    expect(code).toBe(textOf(await buildCleanly({ ...HELLO, ...change }, withStyle())));
    expect(runAsScript(code)).toEqual(["hello again"]);
  });

  test("is not fooled by odd names", async () => {
    const files = {
      "src/index.js": 'import "__proto__";\nimport "constructor";\nimport "./a*/b.js";',
      "node_modules/__proto__/index.js": 'console.log("proto");',
      "node_modules/constructor/index.js": 'console.log("constructor");',
      "src/a*/b.js":
        "const module = 1, __webpack_require__ = 2, Promise = 3;\nexport { module };\nconsole.log(module + __webpack_require__ + Promise); // last",
    };
    for (const devtool of [false, "source-map"] as const) {
      const code = textOf(await buildCleanly(files, withStyle({ devtool })));
      expect(runAsScript(code)).toEqual(["proto", "constructor", "6"]);
    }
  });
});

describe("what each style emits", () => {
  const emit = async (runtime: (typeof STYLES)[number]) =>
    textOf(await buildCleanly(HELLO, { output: { runtime } }));

  test("eval-graph: one JSON object, from path to dependencies and code", async () => {
    const code = await emit("eval-graph");
    const graph = JSON.parse(code.slice(code.indexOf("})({") + 3, -3));
    expect(Object.keys(graph)).toEqual(["./src/index.js", "./src/message.js", "./src/name.js"]);
    expect(graph["./src/index.js"]).toEqual({
      dependencies: { "./message": "./src/message.js" },
      code: expect.stringContaining('_interopRequireDefault(require("./message"))'),
    });
  });

  test("id-map: ids from 0, each with a function and a mapping", async () => {
    const code = await emit("id-map");
    expect(code).toContain("require(0);");
    expect(code).toMatch(
      /\n0: \[function \(require, module, exports\) \{[^]*\}, \{ "\.\/message": 1 \}\],[^]*\n2: \[/,
    );
  });

  test("request-table: functions by request", async () => {
    expect(await emit("request-table")).toContain('\n"./message": function (require, module, exports) {');
  });

  test("webpack4: its helpers, path keys, getters and eval", async () => {
    const code = await emit("webpack4");
    for (const letter of "mcdrtnops") expect(code).toContain(`__webpack_require__.${letter} = `);
    expect(code).toContain("var installedModules");
    expect(code).toContain('/***/ "./src/name.js":');
    expect(code).toContain(
      '__webpack_require__.d(__webpack_exports__, \\"name\\", function () { return name; });',
    );
    expect(code).toContain('//# sourceURL=webpack:///./src/name.js?");');
  });
});

describe("webpack4", () => {
  test("loads chunks when they are asked for, and finds files from its own address", async () => {
    const files = {
      "src/index.js": `console.log(new URL("./dot.png", import.meta.url).pathname === process.argv[1].replace("js/main.js", "dot.png"));
import("./lazy.js").then((lazy) => console.log(lazy.word)).then(() => import("./old.cjs")).then((old) => console.log(old.default.n, old.n));`,
      "src/lazy.js": 'export const word = "lazy";',
      "src/old.cjs": "exports.n = 1;",
      "src/dot.png": new Uint8Array([1]),
    };
    const output = {
      runtime: "webpack4",
      filename: "js/[name].js",
      assetModuleFilename: "[name][ext]",
    } as const;
    const assets = assetsOf(await buildCleanly(files, { output }));
    expect(assets["js/main.js"]).not.toContain("const word");
    expect(assets["js/src_lazy_js.js"]).toContain('["webpackJsonp"] || []).push([["src_lazy_js"]');
    expect(await runInNode({ ...AS_MODULES, ...assets }, "js/main.js")).toBe("true\nlazy\n1 1\n");
  });

  test("shakes out what is not used", async () => {
    const files = {
      "src/index.js": 'import { a } from "./lib.js";\nconsole.log(a);',
      "src/lib.js": 'export const a = "kept", c = 1;\nexport const b = "dropped";',
    };
    const code = textOf(await buildCleanly(files, { mode: "production", output: { runtime: "webpack4" } }));
    expect(code).not.toMatch(/dropped|eval/);
    expect(runAsScript(code)).toEqual(["kept"]);
  });
});
