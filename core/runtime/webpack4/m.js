// `m`, for modules: the table of every module's function, by id.
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.m = modules;
