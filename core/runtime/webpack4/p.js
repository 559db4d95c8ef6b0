// `p`, for public path: what goes before the name of a chunk or an image to make its address.
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.p = BUILD_DATA;
