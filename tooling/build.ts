// Builds everything into dist/, or only the parts named as arguments. It prints nothing on standard
// output, which belongs to `npm pack` when that runs it.
import { join } from "node:path";
import { build } from "vite";
import { buildLibrary, ROOT } from "./build-library.ts";
import { buildTypes } from "./build-types.ts";

const PARTS: Readonly<Record<string, () => unknown>> = {
  lib: () => buildLibrary(join(ROOT, "dist/lib")),
  types: buildTypes,
  site: () => build({ root: ROOT, logLevel: "warn" }),
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const buildPart = PARTS[name];
  if (!buildPart)
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.error(`Building dist/${name}`);
  await buildPart();
}
