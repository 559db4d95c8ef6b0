import { expect, test } from "vitest";
import { buildWithBoth } from "../testing/beside-webpack.ts";

const json = JSON.stringify;
const selfNaming = (names: string) =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, `module.exports = ${json(name)};`]));

const FILES = {
  ...selfNaming(`src/word.js src/typed.cjs src/dir/index.js src/lib/a.js src/lib/b.js src/web.js
    src/node_modules/sync/s.js src/node_modules/sync/r.js src/node_modules/sync/d.js src/node_modules/sync/c.js
    src/node_modules/open/lib/x.js src/deep/node_modules/near.js src/vendor/near.js`),
  "package.json": json({ imports: { "#src/*": "./src/*" }, browser: { "src/lib/a": "./src/web.js" } }),
  "src/node_modules/sync/package.json": json({
    exports: { ".": { "module-sync": "./s.js", require: "./r.js", default: "./d.js" } },
  }),
  "src/node_modules/open/package.json": json({ exports: { "./*": "./lib/*" } }),
  "src/deep/index.js": `console.log([require("#src/word"), require("#src/typed.js"), require("#src/dir"), require("sync"),
    require("open/x"), require("near"), require("../lib/a"), require("../lib/a.js"), require("../lib/b")]);`,
};

test.each([["..."], ["custom"]])("the same files are chosen, with the conditions %s", async (condition) => {
  const resolve = {
    modules: ["vendor", "node_modules"],
    extensionAlias: { ".js": [".js", ".cjs"] },
    conditionNames: [condition],
  };
  const config = `module.exports = ${json({ entry: "./src/deep", resolve })};`;
  const { webpack, ours } = await buildWithBoth({ ...FILES, "webpack.config.js": config });
  expect(webpack.problems).toEqual([]);
  expect([ours.logged, ours.problems]).toEqual([webpack.logged, []]);
});
