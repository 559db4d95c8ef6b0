import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLock } from "../project/packages/lock-file.ts";
import { temporaryFolder } from "../../tooling/temporary-folder.ts";
import { readFolder } from "./read-folder.ts";

const read = (folder, entry = undefined) => readFolder(folder, { entry, withPackages: true });
const paths = (files) => [...files.keys()].sort();
const manifest = (name, version, more = {}) => JSON.stringify({ name, version, ...more });

test("secrets and ignored files are left out, and named", () => {
  const { files, notes } = read(
    temporaryFolder({
      ".git/config": "",
      ".git/info/exclude": "notes.txt",
      ".gitignore": "\ufeff*.log\r\n/build/\r\n!.env",
      ".env": "",
      ".npmrc": "",
      "notes.txt": "",
      "a.log": "",
      "build/out.js": "",
      "src/.env.local": "",
      "src/.gitignore": "!keep.log\nlocal.js",
      "src/build/kept.js": "",
      "src/keep.log": "",
      "src/local.js": "",
      "local.js": "",
    }),
  );
  expect(paths(files)).toEqual([
    ".gitignore",
    "local.js",
    "src/.gitignore",
    "src/build/kept.js",
    "src/keep.log",
  ]);
  expect(notes).toEqual([
    "Left out, as private: .env, .git/, .npmrc, src/.env.local",
    "Left out, as ignored: a.log, build/, notes.txt, src/local.js",
  ]);
});

test("the rules of the repository around a folder hold, unless they ignore the folder itself", () => {
  const root = temporaryFolder({
    ".git/HEAD": "",
    ".gitignore": "keys.json\nnode_modules/",
    "app/index.js": "",
    "app/keys.json": "",
    "node_modules/lib/index.js": "",
  });
  expect(paths(read(join(root, "app")).files)).toEqual(["index.js"]);
  expect(paths(read(join(root, "node_modules/lib")).files)).toEqual(["index.js"]);
});

test("a symbolic link gives only what the folder gives anyway", () => {
  const root = temporaryFolder({ "outside.txt": "", "app/.env": "", "app/lib/a.js": "a" });
  const links = {
    out: "../outside.txt",
    up: "..",
    secret: ".env",
    nowhere: "gone",
    "b.js": "lib/a.js",
    alias: "lib",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "app", name));
  const { files, notes } = read(join(root, "app"));
  expect(Object.fromEntries(files)).toEqual({ "lib/a.js": "a", "alias/a.js": "a", "b.js": "a" });
  expect(notes.at(-1)).toMatch(/as links.*: nowhere, out, secret, up$/);
});

test("of an installed node_modules, only what the project asks for is taken, and its versions are locked", () => {
  const { files, packages } = read(
    temporaryFolder({
      ".gitignore": "node_modules",
      "package.json": JSON.stringify({ dependencies: { a: "^1.0.0" } }),
      "index.js": 'import "a/deep.js"; import(/* webpackChunkName: "b" */ "@s/b");',
      "index.test.js": 'import "runner";',
      "webpack.config.js":
        'require("webpack"); module.exports = { module: { rules: [{ use: "my-loader?x" }] } };',
      "node_modules/a/package.json": manifest("a", "1.4.0", {
        dependencies: { c: "2" },
        devDependencies: { runner: "1" },
      }),
      "node_modules/a/deep.js": 'require("c"); // try require("runner")',
      "node_modules/a/deep.js.map": "",
      "node_modules/a/node_modules/c/package.json": manifest("c", "2.0.1"),
      "node_modules/@s/b/index.js": 'export * from "c";',
      "node_modules/c/index.js": "",
      ...Object.fromEntries(
        ["my-loader", "runner", "webpack", "unused"].map((name) => [`node_modules/${name}/index.js`, ""]),
      ),
    }),
  );
  expect(paths(packages).map((path) => path.replaceAll("node_modules/", ""))).toEqual([
    "@s/b/index.js",
    "a/deep.js",
    "a/c/package.json",
    "a/package.json",
    "c/index.js",
    "my-loader/index.js",
  ]);
  expect(paths(files).filter((path) => path.startsWith("node_modules"))).toEqual([]);
  const locked = [...readLock(files.get("glasspack-lock.json"))].map(
    ([key, { version }]) => `${key} ${version}`,
  );
  expect(locked).toEqual(["a@^1.0.0 1.4.0", "c@2 2.0.1"]);
});

test("pnpm's links are followed inside the folder, and not out of it", () => {
  const store = "app/node_modules/.pnpm";
  const root = temporaryFolder({
    "app/index.js": 'import "a"; import "linked";',
    "app/node_modules/.modules.yaml": "",
    [`${store}/a@1/node_modules/a/index.js`]: 'import "b";',
    [`${store}/b@1/node_modules/b/index.js`]: "",
    "linked/index.js": "",
  });
  symlinkSync(".pnpm/a@1/node_modules/a", join(root, "app/node_modules/a"));
  symlinkSync("../../b@1/node_modules/b", join(root, store, "a@1/node_modules/b"));
  symlinkSync("../../linked", join(root, "app/node_modules/linked"));
  const { packages, notes } = read(join(root, "app"));
  expect(paths(packages)).toEqual(["node_modules/a/index.js", "node_modules/b/index.js"]);
  expect(notes).toContain("Left out packages that lie outside the folder: linked.");
});

test("a node_modules that was written by hand is part of the project", () => {
  const { files, packages } = read(
    temporaryFolder({ "index.js": 'import "a";', "node_modules/a/index.js": "" }),
  );
  expect([paths(files), paths(packages)]).toEqual([["index.js", "node_modules/a/index.js"], []]);
});

test("a package past the limits is named and the rest still come; a file past them is refused", () => {
  const parts = [1, 2, 3, 4, 5, 6].map((part) => `node_modules/huge/${part}.js`);
  const root = temporaryFolder({
    ".gitignore": "node_modules",
    "index.js": 'import "huge"; import "small";',
    "node_modules/small/index.js": "",
    ...Object.fromEntries(parts.map((path) => [path, ""])),
  });
  for (const path of parts) truncateSync(join(root, path), 19 * 2 ** 20);
  const { packages, notes } = read(root);
  expect(paths(packages)).toEqual(["node_modules/small/index.js"]);
  expect(notes.join()).toMatch(/Left out the package huge.*100 MB/);

  truncateSync(join(root, "index.js"), 21 * 2 ** 20);
  expect(() => read(root)).toThrow(/"index.js" is too large.*20 MB.*\.gitignore/);
});

test("the entry is the flag's, else the default, else what package.json names", () => {
  const files = { "package.json": '{"module":"lib/esm","main":"main.js"}', "lib/esm.js": "", "main.js": "" };
  expect(read(temporaryFolder(files)).options).toEqual({ entry: "./lib/esm" });
  expect(read(temporaryFolder(files), "main.js").options).toEqual({ entry: "./main.js" });
  expect(read(temporaryFolder({ ...files, "src/index.ts": "" })).options).toEqual({});
  expect(read(temporaryFolder({ ...files, "webpack.config.js": "" })).options).toEqual({});
});
