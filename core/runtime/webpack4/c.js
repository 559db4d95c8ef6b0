// `c`, for cache: the record of every module that has started.
import { installedModules } from "./installed-modules.js";
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.c = installedModules;
