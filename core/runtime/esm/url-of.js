// The address of an emitted file.
import { outputPaths } from "./output-paths.js";
import { scriptUrl } from "./script-url.js";

export function urlOf(file) {
  const { root, publicPath } = outputPaths;
  return publicPath === undefined ? new URL(root + file, scriptUrl).href : publicPath + file;
}
