import { allowThreads } from "../isolation/threads.ts";
import type { StartAdapter } from "../published/adapter.ts";
import type { Config, Webpack } from "../webpack/api.ts";
import { driveWebpack } from "../webpack/drive.ts";

const BINDING = "@rspack/binding-wasm32-wasi";

/** Rspack's own package for Node, on its binding in WebAssembly. Its interface is webpack's. */
export const start: StartAdapter = async (node, version) => {
  const guard = await allowThreads(node, BINDING);
  // Rspack would hide why it fails to load behind advice about npm.
  await node.import(`/node_modules/${BINDING}`);
  const rspack = (await node.import("@rspack/core")).rspack as Webpack;
  const { env } = (await node.import("process")).default as { env: Record<string, string | undefined> };
  // Configs from Rspack's playground know it by this name.
  node.provide("@rspack/browser", rspack);

  // `rspack build` has defaults of its own.
  const withDefaults = (config: Config): Config => ({
    ...config,
    mode: config.mode || "production",
    devtool: config.devtool ?? (version.startsWith("1.") && "source-map"),
  });
  const command = (given: Config | readonly Config[]): ReturnType<Webpack> =>
    rspack(Array.isArray(given) ? given.map(withDefaults) : withDefaults(given as Config));
  const build = driveWebpack(node, Object.assign(command, { Compilation: rspack.Compilation }), "RSPACK");

  return (job) => {
    env.NODE_ENV = "production";
    return guard(() => build(job));
  };
};
