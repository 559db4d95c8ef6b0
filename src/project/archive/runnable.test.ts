import { expect, test } from "vitest";
import { withBuildScript } from "./runnable.ts";

const bundler = { name: "rollup", version: "3.29.4" } as const;

test("a zip builds on the chosen version, and loses nothing of the project's package.json", () => {
  const manifest = {
    name: "mine",
    scripts: { build: "make", test: "check" },
    devDependencies: { rollup: "^4", linter: "1" },
  };
  const files = new Map([
    ["package.json", JSON.stringify(manifest)],
    ["src/index.js", ""],
  ]);
  const zipped = withBuildScript({ files, options: {}, bundler });
  expect(JSON.parse(zipped.get("package.json") as string)).toEqual({
    name: "mine",
    scripts: { build: "rollup --config rollup.config.mjs", "build:own": "make", test: "check" },
    devDependencies: { rollup: "3.29.4", linter: "1" },
  });
  expect(withBuildScript({ files: zipped, options: {}, bundler })).toEqual(zipped);
  expect(withBuildScript({ files, options: {} })).toBe(files);
});
