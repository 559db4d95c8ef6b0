// Finds a module by the request as it was written, calls its function, and gives what it exported.
// It does not know who is asking, so a request can mean only one file. And nothing is remembered, so a module runs
// again every time that it is asked for.
import { missing } from "../classic/missing.js";

export function require(request) {
  if (!Object.hasOwn(modules, request)) throw missing(request);
  const module = { exports: {} };
  modules[request].call(module.exports, require, module, module.exports);
  return module.exports;
}
require = probeRequire(require); // oxlint-disable-line no-func-assign
