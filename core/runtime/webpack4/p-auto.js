// `p`, for public path: what goes before the name of a chunk or an image to make its address.
// `output.publicPath` is "auto", so it is found from the address of this script.
import { outputPaths } from "../esm/output-paths.js";
import { scriptUrl } from "../esm/script-url.js";
import { __webpack_require__ } from "./webpack-require.js";

__webpack_require__.p = new URL(outputPaths.root, scriptUrl).href;
