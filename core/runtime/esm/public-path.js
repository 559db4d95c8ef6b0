// `__webpack_public_path__`, in a program that sets it. Every address that is made after that starts with it.
import { outputPaths } from "./output-paths.js";
import { urlOf } from "./url-of.js";

export function publicPath() {
  return {
    get value() {
      return urlOf("");
    },
    set value(path) {
      outputPaths.publicPath = path;
    },
  };
}
