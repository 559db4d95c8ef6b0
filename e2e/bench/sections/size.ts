import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { minify } from "terser";
import webpack from "webpack";
import { buildLibrary, ROOT } from "../../../tooling/build-library.ts";
import { CONTENDERS } from "../arena.ts";
import type { Section } from "../bench.ts";
import { kb, printTable, times } from "../report.ts";

const PROGRAM = `import { chunk, cloneDeep, debounce, groupBy, sortBy } from "lodash-es";
const people = cloneDeep([{ name: "b", age: 2 }, { name: "a", age: 1 }]);
debounce(() => console.log(JSON.stringify([chunk([1, 2, 3], 2), groupBy(people, "age"), sortBy(people, "name")])), 1)();
`;

const BUNDLERS = {
  async glasspack(context: string) {
    await buildLibrary(join(context, "lib"));
    const { glasspack } = await import(pathToFileURL(join(context, "lib/index.js")).href);
    const { errors, assets } = await glasspack(
      { context, entry: "./index.js", mode: "production" },
      { fs },
    ).run();
    if (errors.length > 0) throw new Error(errors[0].message);
    return assets[0].source;
  },
  async webpack(context: string) {
    const output = { path: join(context, "webpack") };
    const optimization = { concatenateModules: false };
    await promisify(webpack)({ context, entry: "./index.js", mode: "production", output, optimization });
    return fs.readFileSync(join(output.path, "main.js"), "utf8");
  },
  async rollup(context: string) {
    const { rollup } = createRequire(join(CONTENDERS, "package.json"))("rollup");
    // What @rollup/plugin-node-resolve would work out from the package's package.json.
    const resolveId = (request: string) =>
      request === "lodash-es" ? join(context, "node_modules/lodash-es/lodash.js") : null;
    const bundle = await rollup({
      input: join(context, "index.js"),
      plugins: [{ name: "lodash-es", resolveId }],
      treeshake: { moduleSideEffects: false },
    });
    return (await minify((await bundle.generate({ format: "iife" })).output[0].code)).code;
  },
};

export const size: Section = async ({ scratch, peers }) => {
  const context = join(scratch, "size");
  fs.cpSync(join(ROOT, "node_modules/lodash-es"), join(context, "node_modules/lodash-es"), {
    recursive: true,
  });
  fs.writeFileSync(join(context, "package.json"), '{ "type": "module" }');
  fs.writeFileSync(join(context, "index.js"), PROGRAM);
  const expected = execFileSync(process.execPath, ["index.js"], { cwd: context, encoding: "utf8" });

  const sizes = new Map<string, number>();
  const rows = [];
  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    // webpack is one of the project's own development dependencies.
    if (name === "rollup" && peers.length === 0) continue;
    const code = await bundle(context);
    const printed = execFileSync(process.execPath, ["-"], { input: code, encoding: "utf8" });
    if (printed !== expected) throw new Error(`The bundle of ${name} printed ${printed}`);
    sizes.set(name, Buffer.byteLength(code));
    rows.push([name, kb(Buffer.byteLength(code)), kb(gzipSync(code).length)]);
  }
  printTable("Five functions of lodash-es", ["Bundler", "Minified", "Gzipped"], rows);

  return Object.entries({ webpack: 1.25, rollup: 2 }).map(([name, most]) => {
    const ratio = sizes.has(name) ? sizes.get("glasspack")! / sizes.get(name)! : null;
    const what = `Minified size against ${name === "webpack" ? "webpack without concatenation" : "Rollup"}`;
    return {
      what,
      target: `at most ${most}×`,
      measured: ratio === null ? "" : times(ratio),
      met: ratio === null ? null : ratio <= most,
    };
  });
};
