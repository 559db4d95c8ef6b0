// Rollup's build for Node runs here, and not its build for browsers. That one has no working directory, and mostly
// no resolver, so its source maps and its messages would differ from what Rollup's command gives.

import isBelow from "semver/functions/lt.js";
import type { StartAdapter } from "../published/adapter.ts";
import type { RollupApi } from "./api.ts";
import { drive } from "./drive.ts";

export const start: StartAdapter = async (node, version) => {
  // From version 4 on, the package "rollup" needs a native parser. The other has it as WebAssembly.
  const folder = `/node_modules/${isBelow(version, "4.0.0-0") ? "rollup" : "@rollup/wasm-node"}`;
  const loaded = await node.import(`${folder}/dist/rollup.js`);
  const api = (loaded.default ?? loaded) as RollupApi;
  node.provide("rollup", api);
  if (node.fs.existsSync(`${folder}/dist/parseAst.js`))
    node.provide("rollup/parseAst", (await node.import(`${folder}/dist/parseAst.js`)).default);

  const bundler = { rollup: api.rollup, ordersHooks: !isBelow(version, "2.78.0") };
  return (job) => drive(node, bundler, job);
};
