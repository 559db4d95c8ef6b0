// Loads one script or stylesheet.
import { importFile } from "./import-file.js";
import { outputPaths } from "./output-paths.js";
import { urlOf } from "./url-of.js";

let failures = 0;

export function loadFile(file) {
  const isStyle = /\.css$/.test(file);
  return new Promise((resolve, reject) => {
    const fail = (cause) => {
      failures++;
      reject(Object.assign(new Error(`Loading ${file} failed`), { name: "ChunkLoadError", cause }));
    };
    if (typeof document === "undefined") {
      // A failed import is remembered, so another try needs another address.
      const path = outputPaths.root + file + (failures ? `?try=${failures}` : "");
      return isStyle ? resolve() : importFile(path).then(resolve, fail);
    }
    const element = document.createElement(isStyle ? "link" : "script");
    if (isStyle) element.rel = "stylesheet";
    else element.charset = "utf-8";
    element[isStyle ? "href" : "src"] = urlOf(file);
    element.onload = resolve;
    element.onerror = (event) => {
      element.remove();
      fail(event);
    };
    document.head.appendChild(element);
  });
}
