import { allowThreads } from "../isolation/threads.ts";
import type { StartAdapter } from "../published/adapter.ts";
import type { RollupApi } from "../rollup/api.ts";
import { drive } from "../rollup/drive.ts";

/** Rolldown has Rollup's API and its hooks, so it is driven and reported on in the same way. */
export const start: StartAdapter = async (node) => {
  const guard = await allowThreads(node, "@rolldown/binding-wasm32-wasi");
  const { rolldown } = await node.import("rolldown");
  const bundler = { rollup: rolldown as RollupApi["rollup"], ordersHooks: true, defaultFolder: "dist" };
  return (job) => guard(() => drive(node, bundler, job));
};
