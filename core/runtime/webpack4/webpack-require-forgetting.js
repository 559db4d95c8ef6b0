// `__webpack_require__` runs a module the first time that it is asked for, and gives its exports.
// This program can carry on after a module has thrown, so such a module leaves the cache: its half-made exports
// must not pass for the real ones.
import { installedModules } from "./installed-modules.js";

export function __webpack_require__(moduleId) {
  if (installedModules[moduleId]) return installedModules[moduleId].exports;

  // It joins the cache before it runs, so a cycle finds it there, with what it has exported so far.
  // `i` is its id, and `l` says whether it has finished loading.
  var module = (installedModules[moduleId] = { i: moduleId, l: false, exports: {} });
  try {
    modules[moduleId].call(module.exports, module, module.exports, __webpack_require__);
    module.l = true;
  } finally {
    if (!module.l) delete installedModules[moduleId];
  }
  return module.exports;
}
__webpack_require__ = probeRequire(__webpack_require__, installedModules); // oxlint-disable-line no-func-assign
