// What modules call besides webpack's own helpers. It holds only those that this bundle needs.
import { __webpack_require__ } from "./webpack-require.js";

Object.assign(__webpack_require__, BUILD_DATA);
