// Loads an external through Node. Under "type": "module" there is no `require`, so one is made.
import { scriptUrl } from "./script-url.js";

export function requireFromHost(name) {
  if (typeof require === "function") return require(name);
  if (typeof process === "undefined") throw new Error(`The external "${name}" needs Node's require`);
  return process.getBuiltinModule("module").createRequire(scriptUrl)(name);
}
