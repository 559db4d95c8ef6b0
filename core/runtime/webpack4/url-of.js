// The address of an emitted file.
import "./p.js";
import { __webpack_require__ } from "./webpack-require.js";

export function urlOf(file) {
  return __webpack_require__.p + file;
}
