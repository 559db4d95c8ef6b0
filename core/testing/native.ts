import { describe, expect, test } from "vitest";
import type { RawOptions } from "../index.ts";
import { assetsOf, buildCleanly, type Files } from "./project.ts";
import { AS_MODULES, runMany } from "./run.ts";

const MODES: Record<string, RawOptions> = {
  development: {},
  shaken: { mode: "production", optimization: { minimize: false } },
  production: { mode: "production" },
};

/**
 * A test for each program: from index.js, under "type": "module" unless it brings a package.json of its own, it must
 * log the same bundled as it does in Node. The bundle runs under "type": "module", which is the harder case.
 */
export function behaveNatively(programs: Record<string, Files>, modes = Object.keys(MODES)): void {
  const projects = Object.values(programs).map((files) => ({ ...AS_MODULES, ...files }));
  let native: Promise<string[][]>;
  const runBundles = async (options: RawOptions) => {
    const built = await Promise.allSettled(projects.map((files) => buildCleanly(files, options)));
    const bundles = built.map((result) =>
      result.status === "fulfilled"
        ? assetsOf(result.value)
        : { "main.js": `console.log(${JSON.stringify(String(result.reason))})` },
    );
    return runMany(bundles.map((files) => ({ files: { ...AS_MODULES, ...files }, entry: "main.js" })));
  };

  describe.each(modes)("%s", (mode) => {
    let bundled: Promise<string[][]>;
    test.each(Object.keys(programs).map((name, index) => [name, index] as const))("%s", async (_, index) => {
      native ??= runMany(projects.map((files) => ({ files, entry: "index.js" })));
      bundled ??= runBundles(MODES[mode]!);
      const expected = (await native)[index]!;
      expect(expected.filter((line) => !line.startsWith("uncaught "))).not.toEqual([]);
      expect((await bundled)[index]).toEqual(expected);
    });
  });
}

/** Source text for a function that logs a value, or the name of the error that it throws. */
export const ATTEMPT =
  "const attempt = (f) => { try { console.log(f()); } catch (error) { console.log(error.name, error.code); } };\n";
