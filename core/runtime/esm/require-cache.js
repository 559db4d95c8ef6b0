// `require.cache`. A CommonJS module that is deleted from it runs again the next time.
import { commonJsCache } from "./require-common-js.js";

export function requireCache() {
  return commonJsCache;
}
