// `require.cache`. A module that is deleted from it runs again the next time.
import { installedModules } from "./installed-modules.js";

export function requireCache() {
  return installedModules;
}
