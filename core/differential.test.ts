import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { RawOptions } from "./index.ts";
import { assetsOf, buildCleanly } from "./testing/project.ts";
import { randomProject } from "./testing/random-project.ts";
import { AS_MODULES, runBundled, runMany } from "./testing/run.ts";

const SEEDS = Number(process.env.GLASSPACK_SEEDS ?? 150);
const SPLIT = { splitChunks: { chunks: "all", minSize: 0 }, runtimeChunk: "single" } as const;

const SETTINGS: [string, RawOptions, share: number][] = [
  ["development", {}, 1],
  ["shaken", { mode: "production", optimization: { minimize: false } }, 1],
  ["split", { optimization: SPLIT }, 0.5],
  ["production", { mode: "production" }, 0.4],
];

test.each(SETTINGS)("generated programs log the same bundled as in Node: %s", async (_, options, share) => {
  const projects = Array.from({ length: SEEDS * share }, (_, seed) => randomProject(seed));
  const bundles = [];
  for (const [seed, files] of projects.entries()) {
    const around = seed % 2 ? AS_MODULES : {};
    bundles.push({ files: { ...around, ...assetsOf(await buildCleanly(files, options)) }, entry: "main.js" });
  }
  const [native, bundled] = await Promise.all([
    runMany(projects.map((files) => ({ files, entry: "index.js" }))),
    runMany(bundles),
  ]);

  expect(native.flat().length).toBeGreaterThan(projects.length * 4);
  native.forEach((lines, seed) => expect(bundled[seed], `seed ${seed}`).toEqual(lines));
});

describe.each(["development", "production"] as const)("programs that bundlers have got wrong: %s", (mode) => {
  const cases = new URL("./testing/cases/", import.meta.url);
  test.each(readdirSync(cases))("%s", async (name) => {
    const folder = new URL(`${name}/`, cases);
    const files = Object.fromEntries(
      readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder))]),
    );
    expect(await runBundled(files, { mode })).toBe(String(files["expected.txt"]));
  });
});
