// Finds a module by its id, calls its function, and gives what it exported.
// Nothing is remembered, so a module runs again every time that it is asked for.
import { missing } from "../classic/missing.js";

export function require(id) {
  const [run, mapping] = modules[id];

  // The code still asks for "./greet.js", as it was written. The module's own mapping turns that into an id.
  function localRequire(request) {
    if (!Object.hasOwn(mapping, request)) throw missing(request);
    return require(mapping[request]);
  }

  const module = { exports: {} };
  run.call(module.exports, localRequire, module, module.exports);
  return module.exports;
}
require = probeRequire(require); // oxlint-disable-line no-func-assign
