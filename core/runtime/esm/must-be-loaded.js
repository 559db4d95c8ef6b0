// A weak request loads no chunk. It fails unless something else has brought its module.
import { failToLoad } from "./fail-to-load.js";

export function mustBeLoaded(id, request) {
  if (!modules[id]) failToLoad("MODULE_NOT_FOUND", `Module '${request}' is not available (weak dependency)`);
}
