// `n` finds the default export of CommonJS: `exports.default` if it was compiled from an ES module, or else all of
// `module.exports`. It gives a function that reads it, and the same as a property named `a`.
import "./d.js";
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.n = function (exports) {
  function getDefault() {
    return exports && exports.__esModule ? exports["default"] : exports;
  }
  __webpack_require__.d(getDefault, "a", getDefault);
  return getDefault;
};
