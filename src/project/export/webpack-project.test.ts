import { expect, test } from "vitest";
import { toWebpackProject } from "./webpack-project.ts";

// That an export builds and runs under webpack is tested in e2e/archives.spec.ts.

test("the project's own files and scripts are kept", () => {
  const own = new Map([
    ["index.js", ""],
    ["webpack.config.cjs", "mine"],
    ["package.json", '\ufeff{"scripts":{"build":"make"},"dependencies":{"a":"1"}}'],
  ]);
  const { files } = toWebpackProject({ files: own, options: {} }, "app");
  expect(files.get("webpack.config.cjs")).toBe("mine");
  expect(JSON.parse(files.get("package.json") as string)).toMatchObject({
    dependencies: { a: "1" },
    scripts: { build: "make", "build:webpack": "webpack --config webpack.config2.cjs" },
  });
});

test("what webpack cannot do is listed, in the export too", () => {
  const options = { hot: true, output: { runtime: "id-map" } };
  const { files, dropped } = toWebpackProject({ files: new Map([["index.js", ""]]), options }, "app");
  expect(dropped.map((note) => note.split(":")[0])).toEqual(["output.runtime", "hot"]);
  expect(files.get("WEBPACK.md")).toContain(dropped[0]);
});

test("a broken package.json is not replaced", () => {
  expect(() => toWebpackProject({ files: new Map([["package.json", "{"]]), options: {} }, "app")).toThrow(
    "package.json is not valid JSON",
  );
});
