// `__webpack_require__` runs a module the first time that it is asked for, and gives its exports.
import { installedModules } from "./installed-modules.js";

export function __webpack_require__(moduleId) {
  if (installedModules[moduleId]) return installedModules[moduleId].exports;

  // It joins the cache before it runs, so a cycle finds it there, with what it has exported so far.
  // `i` is its id, and `l` says whether it has finished loading.
  var module = (installedModules[moduleId] = { i: moduleId, l: false, exports: {} });
  modules[moduleId].call(module.exports, module, module.exports, __webpack_require__);
  module.l = true;
  return module.exports;
}
__webpack_require__ = probeRequire(__webpack_require__, installedModules); // oxlint-disable-line no-func-assign
