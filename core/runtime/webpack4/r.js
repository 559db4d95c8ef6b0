// `r` marks an exports object as an ES module's, so that it can be told from one that CommonJS made.
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.r = function (exports) {
  Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
  Object.defineProperty(exports, "__esModule", { value: true });
};
