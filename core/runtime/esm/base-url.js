// The arguments of `new URL("./x.png", import.meta.url)` need a base of their own when publicPath is relative.
import { scriptUrl } from "./script-url.js";

export function baseUrl() {
  return typeof document === "undefined" ? scriptUrl : document.baseURI;
}
