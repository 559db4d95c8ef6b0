import * as fs from "node:fs";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { describe, expect, test } from "vitest";
import { glasspack, type RawOptions } from "../../index.ts";
import { logsOf, minify } from "../../testing/minified.ts";
import { assetsOf, build, buildCleanly, createProject, textOf } from "../../testing/project.ts";
import { AS_MODULES, inTemporaryFolder, runBundled, runInNode, writeFiles } from "../../testing/run.ts";
import { tangledScript } from "../../testing/tangled-script.ts";

const SEEDS = Number(process.env.GLASSPACK_SEEDS ?? 150);
const PRODUCTION = { mode: "production" } as const;

test(
  "tangled scripts log the same minified",
  async () => {
    let compared = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const code = tangledScript(seed);
      try {
        void new Script(code);
      } catch {
        continue;
      }
      const minified = minify(code, { inParts: seed % 2 === 0, keepNames: seed % 7 === 0 });
      expect(await logsOf(minified), `seed ${seed}: ${minified}`).toEqual(await logsOf(code));
      compared++;
    }
    expect(compared).toBeGreaterThan(SEEDS / 2);
  },
  60_000 + SEEDS * 50,
);

const packages = fileURLToPath(new URL("../../../node_modules", import.meta.url)).replaceAll("\\", "/");

test.each(
  Object.entries({
    "lodash-es @slow": `import _ from "${packages}/lodash-es/lodash.js";
      for (const name of Object.keys(_).sort().filter((name) => !/random|sample|shuffle|now|uniqueId|de(lay|fer)|mixin/.test(name)))
        for (const values of [[[3, 1, [2]], 1], ["a b-C", 2], [{ a: { b: 1 } }, "a.b"], [[{ a: 2 }, { a: 1 }], "a"]])
          try { console.log(name, JSON.stringify(_[name](...values))); } catch (error) { console.log(name, error.name); }`,
    "three @slow": `import * as THREE from "${packages}/three/build/three.core.js";
      for (const name of Object.keys(THREE).filter((name) => /(Geometry|Material|Light|Camera|Curve3?)$/.test(name)))
        try { console.log(name, JSON.stringify(new THREE[name]().toJSON()).replace(/[\\da-f-]{36}/g, "uuid")); } catch (error) { console.log(name, error.name); }
      const mesh = new THREE.Mesh(new THREE.TorusKnotGeometry()); mesh.rotateY(1).updateMatrixWorld();
      console.log(new THREE.Raycaster(new THREE.Vector3(0.1, 0.6, 5), new THREE.Vector3(0, 0, -1)).intersectObject(mesh).map((hit) => hit.distance), new THREE.Box3().setFromObject(mesh).max.toArray());`,
    "react-dom": `import React from "${packages}/react/cjs/react.production.js";
      import server from "${packages}/react-dom/cjs/react-dom-server-legacy.browser.production.js";
      const Row = ({ text }) => React.createElement("li", { style: { fontSize: 2 }, title: text }, text);
      console.log(server.renderToString(React.createElement("ul", null, ["<a>", "b"].map((text) => React.createElement(Row, { key: text, text })))));`,
    "yaml and semver": `import YAML from "${packages}/yaml/browser/index.js"; import semver from "${packages}/semver/index.js";
      const value = YAML.parse("a: &x [1, 0x10, {b: ~}]\\nc: *x\\nd: |\\n  two\\n  lines\\n");
      console.log(JSON.stringify(value), YAML.stringify(value), YAML.parseDocument("a: [").errors[0].message);
      console.log(semver.maxSatisfying(["1.2.3", "1.9.0-rc.1", "2.0.0"], "^1.2 || ~0.3"), semver.inc("1.2.3", "prerelease", "b"), semver.validRange("1.x - 2"));`,
  }),
)(
  "%s computes the same minified",
  async (_, source) => {
    const [plain, minified] = await inTemporaryFolder(async (context) => {
      writeFiles(context, { "index.js": source });
      const bundle = async (minimize: boolean) => {
        const compilation = await glasspack(
          { context, ...PRODUCTION, optimization: { minimize } },
          { fs },
        ).run();
        expect([...compilation.errors, ...compilation.warnings]).toEqual([]);
        return assetsOf(compilation);
      };
      return [await bundle(false), await bundle(true)];
    });
    expect(minified["main.js"].length).toBeLessThan(plain["main.js"].length * 0.6);
    expect(await runInNode(minified, "main.js")).toBe(await runInNode(plain, "main.js"));
  },
  120_000,
);

describe.each(["glasspack", "terser"] as const)("minimizer: %s", (minimizer) => {
  test("unused coercions and getters still run, and keepNames keeps names", async () => {
    const files = {
      ...AS_MODULES,
      "index.js": `import { work } from "./other.js";
        const probe = { toString() { console.log("coerced"); return ""; }, get a() { console.log("read"); } };
        const unused = \`\${probe}\`, copy = { ...probe };
        class Shape {}
        console.log(work.name, Shape.name, work());`,
      "other.js": "class Shape {} export function work() { return Shape.name; }",
    };
    const options: RawOptions = { ...PRODUCTION, optimization: { minimizer, keepNames: true } };
    expect(await runBundled(files, options)).toBe(await runInNode(files, "index.js"));
  });
});

const FILES = {
  "index.js": 'import { area } from "./area.js";\nconsole.log(area(globalThis.size));\nimport("./lazy.js");',
  "area.js":
    "// The area.\nexport function area(radius) {\n  const unused = 1;\n  if (radius === undefined) return 0;\n  return radius * radius;\n}",
  "lazy.js": "console.log(1);",
};

test("each module has a few steps, that point into its file", async () => {
  const { trace } = await buildCleanly(FILES, { ...PRODUCTION, trace: true });
  const steps = trace.filter((step) => step.kind === "minify" && step.module === "./area.js");
  const shown = steps.map(({ what, at }) => [what, at && FILES["area.js"].slice(at.start, at.end)]);
  expect(shown).toEqual([
    ["dead-code", "unused"],
    ["statements", "return radius * radius;"],
    ["spelling", "undefined"],
    ["names", "radius"],
    ["space", undefined],
  ]);
  expect(steps.at(-1).result.sample).toMatch(/function \w\(e\)\{return void 0===e\?0:e\*e\}/);
});

test("the bytes are the same with a trace or a map, and a changed hash renames nothing", async () => {
  const options: RawOptions = { ...PRODUCTION, output: { chunkFilename: "[contenthash].js" } };
  const { compiler, write } = createProject(FILES, options);
  const before = textOf(await compiler.run());
  expect(textOf(await build(FILES, { ...options, trace: true, devtool: "hidden-source-map" }))).toBe(before);
  write({ "lazy.js": "console.log('zzzzzzzz');" });
  const after = textOf(await compiler.run());
  expect(after).not.toBe(before);
  expect(after.replace(/[\da-f]{8,}/g, "")).toBe(before.replace(/[\da-f]{8,}/g, ""));
});

test("a map has the old names", async () => {
  const compilation = await buildCleanly(FILES, { ...PRODUCTION, devtool: "source-map" });
  expect(JSON.parse(textOf(compilation, "main.js.map")).names).toContain("radius");
});

test("a script that cannot be parsed is left as it is, with a warning", async () => {
  const apply = ({ hooks, webpack }) =>
    hooks.thisCompilation.tap("Odd", (compilation) =>
      compilation.hooks.processAssets.tap({ name: "Odd", stage: -2000 }, () =>
        compilation.emitAsset("odd.js", new webpack.sources.RawSource("not  script")),
      ),
    );
  const compilation = await buildCleanly({ "index.js": "" }, { ...PRODUCTION, plugins: [{ apply }] });
  expect(textOf(compilation, "odd.js")).toBe("not  script");
  expect(compilation.warnings).toMatchObject([{ code: "ASSET_PASS_FAILED" }]);
});
