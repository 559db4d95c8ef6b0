// Finds an emitted file whose hash this file cannot know. A page must load that one itself. Node can look in the
// folder, where the newest that fits is the one from the last build.
import { outputPaths } from "./output-paths.js";
import { scriptUrl } from "./script-url.js";

export function findHashed(folder, pattern) {
  if (typeof document !== "undefined" || typeof process === "undefined") {
    throw new Error("Load the runtime chunk before this file, as index.html does");
  }
  const fs = process.getBuiltinModule("fs");
  const urlIn = (name) => new URL(outputPaths.root + folder + encodeURIComponent(name), scriptUrl);
  const names = fs.readdirSync(urlIn("")).filter((name) => pattern.test(name));
  names.sort((a, b) => fs.statSync(urlIn(b)).mtimeMs - fs.statSync(urlIn(a)).mtimeMs);
  if (names.length === 0) throw new Error(`The runtime chunk is missing: no file fits ${pattern}`);
  return folder + encodeURIComponent(names[0]);
}
