// `o`, for own: whether an object has a property of its own, and does not just inherit it.
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.o = function (object, name) {
  return Object.prototype.hasOwnProperty.call(object, name);
};
