import * as fs from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { glasspack } from "./index.ts";
import { assetsOf, type Files } from "./testing/project.ts";
import { AS_MODULES, inTemporaryFolder, runBundled, runInNode, writeFiles } from "./testing/run.ts";

const packages = fileURLToPath(new URL("../node_modules", import.meta.url)).replaceAll("\\", "/");

const LIBRARIES = {
  "lodash-es": `import * as _ from "${packages}/lodash-es/lodash.js";
    console.log(Object.keys(_).join(), _.chunk([1, 2, 3], 2), _.default([3, 1, 2]).sort().map(String).value(), _.isBuffer(Buffer.alloc(1)));
    console.log(_.template("<%= a %>")({ a: 1 }), _.cloneDeep(new Map([[1, { a: [2] }]])), _.camelCase("a b"));`,
  three: `import * as THREE from "${packages}/three/src/Three.js";
    const mesh = new THREE.Mesh(new THREE.BoxGeometry(1, 2, 3)); mesh.rotateY(1).updateMatrixWorld();
    console.log(Object.keys(THREE).join(), new THREE.Box3().setFromObject(mesh).max.toArray(), new THREE.Color("teal").getHexString());`,
};

describe.each(Object.entries(LIBRARIES))("%s", (_, source) => {
  let native: Promise<string> | undefined;

  test.each([false, true])("exports and computes what its sources do (shaken: %s) @slow", async (shaken) => {
    native ??= runInNode({ ...AS_MODULES, "index.js": source }, "index.js");
    const bundle = await inTemporaryFolder(async (context) => {
      writeFiles(context, { "index.js": source });
      const compilation = await glasspack(
        { context, optimization: { usedExports: shaken, sideEffects: shaken } },
        { fs },
      ).run();
      expect([...compilation.errors, ...compilation.warnings]).toEqual([]);
      expect(compilation.moduleGraph.modules.size).toBeGreaterThan(380);
      return assetsOf(compilation);
    });
    expect(await runInNode(bundle, "main.js")).toBe(await native);
  });
});

test.each([
  [
    "imports",
    {},
    (next: string) => `import { depth as below } from "${next}"; export const depth = below + 1;`,
    10_000,
  ],
  ["stars, shaken", { usedExports: true }, (next: string) => `export * from "${next}";`, 0],
])("a chain of 10,000 %s builds and runs @slow", async (_, optimization, link, depth) => {
  const files: Files = {
    "index.js": 'import { depth } from "./m0.js"; console.log(depth);',
    "m10000.js": "export const depth = 0;",
  };
  for (let index = 0; index < 10_000; index++) files[`m${index}.js`] = link(`./m${index + 1}.js`);
  expect(await runBundled(files, { optimization, trace: true })).toBe(`${depth}\n`);
});
