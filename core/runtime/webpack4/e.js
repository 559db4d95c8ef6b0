// `e`, for ensure: loads a chunk's files, once, and gives a promise for that.
// A chunk that fails is forgotten, so that it can be tried again.
import { chunkFiles } from "../esm/chunk-files.js";
import { loadFile } from "../esm/load-file.js";
import { installedChunks } from "./installed-chunks.js";
import "./webpack-jsonp.js";
import { __webpack_require__ } from "./webpack-require.js";

var loadingChunks = Object.create(null);

__webpack_require__.e = function requireEnsure(chunkId) {
  if (loadingChunks[chunkId]) return loadingChunks[chunkId];
  if (installedChunks[chunkId] === 0) return Promise.resolve();

  probe("load-chunk", chunkId);
  return (loadingChunks[chunkId] = Promise.all(chunkFiles[chunkId].map(loadFile))
    .then(function () {
      if (installedChunks[chunkId] !== 0)
        throw new Error("The file of chunk " + chunkId + " did not hold it");
      probe("chunk-loaded", chunkId);
    })
    .catch(function (error) {
      probe("chunk-failed", chunkId);
      delete loadingChunks[chunkId];
      delete installedChunks[chunkId];
      throw error;
    }));
};
