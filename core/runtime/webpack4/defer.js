// Starts an entry once the chunks that were split from it are there. If the page loaded them first, that is now.
import "./e.js";
import { installedChunks } from "./installed-chunks.js";
import { __webpack_require__ } from "./webpack-require.js";

export function defer(chunkIds, start) {
  var missing = chunkIds.filter(function (chunkId) {
    if (installedChunks[chunkId] === 0) probe("chunk-loaded", chunkId);
    return installedChunks[chunkId] !== 0;
  });
  return missing.length > 0 ? Promise.all(missing.map(__webpack_require__.e)).then(start) : start();
}
