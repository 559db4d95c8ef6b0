// `import.meta`. Its `url` is where the module's file would be, if the sources lay in the output folder.
import { outputPaths } from "./output-paths.js";
import { scriptUrl } from "./script-url.js";

export function importMeta(file) {
  const url = new URL(outputPaths.root + file, scriptUrl ?? "file:///").href;
  return { __proto__: null, url, resolve: (request) => new URL(request, url).href };
}
