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

const PROJECTS = Array.from({ length: SEEDS }, (_, seed) => randomProject(seed));
let nativeRuns: Promise<string[][]> | undefined;

test.each(SETTINGS)("generated programs log the same bundled as in Node: %s", async (_, options, share) => {
  nativeRuns ??= runMany(PROJECTS.map((files) => ({ files, entry: "index.js" })));
  const projects = PROJECTS.slice(0, SEEDS * share);
  const bundles = [];
  for (const [seed, files] of projects.entries()) {
    const around = seed % 2 ? AS_MODULES : {};
    bundles.push({ files: { ...around, ...assetsOf(await buildCleanly(files, options)) }, entry: "main.js" });
  }
  const bundled = await runMany(bundles);
  const native = (await nativeRuns).slice(0, projects.length);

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
