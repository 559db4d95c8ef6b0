// `d`, for define: makes an export a getter, which reads the variable each time. That is a live binding.
import "./o.js";
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.d = function (exports, name, getter) {
  if (__webpack_require__.o(exports, name)) return;
  Object.defineProperty(exports, name, { enumerable: true, get: getter });
};
