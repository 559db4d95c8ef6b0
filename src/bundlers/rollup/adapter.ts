// Rollup's build for Node runs here, and not its build for browsers. That one has no working directory, and mostly
// no resolver, so its source maps and its messages would differ from what Rollup's command gives.

import isBelow from "semver/functions/lt.js";
import type { StartAdapter } from "../published/adapter.ts";
import type { RollupApi } from "./api.ts";
import { drive } from "./drive.ts";

export const start: StartAdapter = async (node, version) => {
  // From version 4 on, the package "rollup" needs a native parser. The other has it as WebAssembly.
  const folder = `/node_modules/${isBelow(version, "4.0.0-0") ? "rollup" : "@rollup/wasm-node"}`;
  const load = async (file: string): Promise<Record<string, unknown>> => {
    const loaded = await node.import(`${folder}/dist/${file}`);
    return (loaded.default ?? loaded) as Record<string, unknown>;
  };
  if (node.fs.existsSync(`${folder}/dist/native.js`)) {
    // The first releases of that package hold the function that hashes names, but forget to pass it on.
    const native = await load("native.js");
    native.xxhashBase64Url ??= (await load("wasm-node/bindings_wasm.js")).xxhash_base64_url;
  }
  const api = await load("rollup.js");
  node.provide("rollup", api);
  if (node.fs.existsSync(`${folder}/dist/parseAst.js`))
    node.provide("rollup/parseAst", await load("parseAst.js"));

  const bundler = { rollup: api.rollup as RollupApi["rollup"], ordersHooks: !isBelow(version, "2.78.0") };
  return (job) => drive(node, bundler, job);
};
