// `__webpack_require__` runs a module the first time that it is asked for, and gives its exports.
// This program can carry on after a module has thrown, and half-made exports must not pass for the real ones.
import { installedModules } from "./installed-modules.js";

export function __webpack_require__(moduleId) {
  var module = installedModules[moduleId];
  if (module && "error" in module) throw module.error;
  if (module) return module.exports;

  // It joins the cache before it runs, so a cycle finds it there, with what it has exported so far.
  // `i` is its id, and `l` says whether it has finished loading.
  module = installedModules[moduleId] = { i: moduleId, l: false, exports: {} };
  var exports = module.exports;
  try {
    modules[moduleId].call(exports, module, exports, __webpack_require__);
  } catch (error) {
    // An ES module throws the same error from now on. CommonJS gets another try.
    if (exports[Symbol.toStringTag] === "Module") module.error = error;
    else delete installedModules[moduleId];
    throw error;
  }
  module.l = true;
  return module.exports;
}
__webpack_require__ = probeRequire(__webpack_require__, installedModules); // oxlint-disable-line no-func-assign
