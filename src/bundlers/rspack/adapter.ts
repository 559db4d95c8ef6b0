import { allowThreads } from "../isolation/threads.ts";
import type { StartAdapter } from "../published/adapter.ts";
import type { Config, Webpack } from "../webpack/api.ts";
import { driveWebpack } from "../webpack/drive.ts";

const BINDING = "@rspack/binding-wasm32-wasi";

/** Rspack's own package for Node, on its binding in WebAssembly. Its interface is webpack's. */
export const start: StartAdapter = async (node, version) => {
  const guard = await allowThreads(node, BINDING);
  // That package only looks for the binding that suits the machine, and at first it knew of no such machine.
  node.provide("@rspack/binding", (await node.import(`/node_modules/${BINDING}`)).default);
  const rspack = (await node.import("@rspack/core")).rspack as Webpack;
  const process = (await node.import("process")).default as { env: Record<string, string | undefined> };
  // Early versions refuse to build on a machine for which there is no native binding, though they use none.
  if (version.startsWith("1.4."))
    Object.assign(process, { arch: "x64", report: { getReport: () => ({ header: {} }) } });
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
    process.env.NODE_ENV = "production";
    return guard(() => build(job));
  };
};
