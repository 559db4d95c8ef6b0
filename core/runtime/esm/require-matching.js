// `require()` of a computed request: it can be any of those that the build found, and no other.
import { failToLoad } from "./fail-to-load.js";

export function requireMatching(choices, request) {
  if (Object.hasOwn(choices, request)) return choices[request]();
  failToLoad("MODULE_NOT_FOUND", `Cannot find module '${request}'`);
}
