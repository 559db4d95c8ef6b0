// Finds a module in the graph by its path, evals its code, and gives what it exported.
// Nothing is remembered, so a module runs again every time that it is asked for.
import { missing } from "../classic/missing.js";

export function require(path) {
  const { dependencies, code } = modules[path];

  // The code still asks for "./greet.js", as it was written. Only this module's own entry knows what that means.
  function localRequire(request) {
    if (!Object.hasOwn(dependencies, request)) throw missing(request);
    return require(dependencies[request]);
  }

  const module = { exports: {} };
  // Called through globalThis, eval cannot see the variables here, and so neither can the module.
  const run = globalThis.eval(`(function (require, module, exports) {${code}\n})`); // oxlint-disable-line no-eval
  run.call(module.exports, localRequire, module, module.exports);
  return module.exports;
}
require = probeRequire(require); // oxlint-disable-line no-func-assign
