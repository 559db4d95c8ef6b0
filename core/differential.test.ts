import { expect, test } from "vitest";
import { assetsOf, buildCleanly } from "./testing/project.ts";
import { randomBuild } from "./testing/random-build.ts";
import { randomProgram } from "./testing/random-program.ts";
import { runMany } from "./testing/run.ts";

const SEEDS = Number(process.env.GLASSPACK_SEEDS ?? 100);
const BATCH = 50;
const FIRSTS = Array.from({ length: Math.ceil(SEEDS / BATCH) }, (_, index) => index * BATCH);

test.each(FIRSTS)("generated programs log the same bundled as in Node: seeds from %i", async (first) => {
  const builds = [];
  for (let seed = first; seed < first + BATCH; seed++) {
    const files = randomProgram(seed);
    const { options, native, bundled } = randomBuild(seed, files);
    builds.push({ seed, options, native, bundled: bundled(assetsOf(await buildCleanly(files, options))) });
  }
  const [native, bundled] = await Promise.all(
    ["native", "bundled"].map((way) =>
      runMany(builds.map((build) => ({ files: build[way], entry: "user.mjs" }))),
    ),
  );

  expect(native.flat().length).toBeGreaterThan(BATCH * 10);
  builds.forEach(({ seed, options }, index) =>
    expect.soft(bundled[index], `seed ${seed}: ${JSON.stringify(options)}`).toEqual(native[index]),
  );
});
