import type { RawOptions } from "../index.ts";
import type { Files } from "./project.ts";
import { seeded } from "./random-project.ts";

const FORMATS = ["script", "script", "script", "esm", "module", "commonjs2", "umd", "var"] as const;

/** What a library's user does, once the library's own work is done. */
const USE = `later(() => { console.log(Object.keys(lib).sort().join(), lib.value0); lib.bump0(); console.log(lib.value0, lib.shared) });`;

/**
 * Options with shaking, hoisting, splitting, minifying and the format each chosen at random. With them come two ways
 * to start from a user.mjs: `native` for the sources, and `bundled` for the assets.
 */
export function randomBuild(seed: number, files: Files) {
  const { chance, pick } = seeded(seed * 31 + 3);
  // Only a module can make its user wait.
  const awaits = Object.values(files).some((text) => /^await /m.test(String(text)));
  const format = pick(awaits ? FORMATS.slice(0, 5) : FORMATS);
  const isLibrary = format !== "script" && format !== "esm";
  const filename =
    format === "script" ? "main.js" : format === "esm" || format === "module" ? "main.mjs" : "main.cjs";

  const options: RawOptions = {
    mode: chance(0.8) ? "production" : "development",
    optimization: {
      usedExports: chance(0.8),
      concatenateModules: chance(0.7),
      minimize: chance(0.6),
      ...(chance(0.2) && { keepNames: true }),
      ...(chance(0.4) && { splitChunks: { chunks: pick(["all", "async"]), minSize: 0 } }),
      ...(chance(0.15) && !isLibrary && { runtimeChunk: "single" }),
    },
    output: {
      filename: filename.replace("main", "[name]"),
      ...(format === "esm" && { module: true }),
      ...(isLibrary && {
        library: { type: format, ...((format === "umd" || format === "var") && { name: "Lib" }) },
      }),
    },
  };
  const type = format === "script" && chance(0.5) ? "module" : "commonjs";
  // Node reports an error twice when the CommonJS that threw it was imported.
  const isRequired = type === "commonjs" && !filename.endsWith(".mjs");
  const userOf = (file: string, load = `import * as lib from "./${file}";`) => ({
    "user.mjs": isLibrary ? load + USE : load,
  });
  const required = `import { createRequire } from "node:module"; const lib = createRequire(import.meta.url)("./${filename}");`;

  return {
    options,
    native: { ...files, ...userOf("index.js") },
    bundled: (assets: Files): Files => ({
      ...assets,
      // Under Node, a script's `var` is no global.
      ...(format === "var" && { [filename]: `${assets[filename]}\nmodule.exports = Lib;` }),
      ...userOf(filename, isRequired ? required : undefined),
      "package.json": JSON.stringify({ type }),
    }),
  };
}
