// The address of this file. A page only tells while the script first runs, so it is noted now.
export const scriptUrl = findScriptUrl();

function findScriptUrl() {
  if (typeof document !== "undefined") return document.currentScript?.src || document.baseURI;
  if (typeof location !== "undefined") return location.href;
  if (typeof process === "undefined") return undefined;
  const path = typeof __filename === "string" ? __filename : process.argv[1];
  return process.getBuiltinModule?.("url").pathToFileURL(path ?? ".").href;
}
