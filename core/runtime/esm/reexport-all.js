// `export *` from CommonJS, whose names are only known once it has run. The module's own names win.
import { recordOf } from "./cache.js";

export function reexportAll(id, source) {
  const { exports } = recordOf(id);
  for (const name of Object.keys(source)) {
    if (name === "default" || name in exports) continue;
    Object.defineProperty(exports, name, { get: () => source[name], enumerable: true, configurable: true });
  }
}
