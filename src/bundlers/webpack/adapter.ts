import type { StartAdapter } from "../published/adapter.ts";
import type { Webpack } from "./api.ts";
import { driveWebpack } from "./drive.ts";

/** webpack has no build for browsers. Its own files run as they would in Node. */
export const start: StartAdapter = async (node) => {
  const webpack = (await node.import("webpack")).default as Webpack;
  return driveWebpack(node, webpack, "WEBPACK");
};
