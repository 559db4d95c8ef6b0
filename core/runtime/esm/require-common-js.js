// `require`: runs a CommonJS module the first time that it is asked for, and gives its `module.exports`.
import { runtime } from "./runtime.js";

export const commonJsCache = Object.create(null);

export function requireCommonJs(id) {
  probe("ask", id);
  if (id in commonJsCache) probe("again", id);
  // In a cycle, this is whatever the module has exported so far.
  if (id in commonJsCache) return commonJsCache[id].exports;
  if (!modules[id])
    throw Object.assign(new Error(`Cannot find module '${id}'`), { code: "MODULE_NOT_FOUND" });

  probe("start", id);
  const module = (commonJsCache[id] = { id, exports: {}, loaded: false });
  try {
    modules[id].call(module.exports, module, module.exports, requireCommonJs, runtime);
  } catch (error) {
    probe("throw", id);
    // Unlike an ES module, one that threw runs again the next time.
    delete commonJsCache[id];
    throw error;
  }
  probe("finish", id);
  module.loaded = true;
  return module.exports;
}
