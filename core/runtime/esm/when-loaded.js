// Starts an entry once the chunks that were split from it are there. If the page loaded them first, that is now.
import { loadChunks, loadingChunks } from "./load-chunks.js";

export function whenLoaded(ids, start) {
  const missing = ids.filter((id) => !globalThis.glasspackChunks?.[id]);
  for (const id of ids) {
    if (missing.includes(id)) continue;
    probe("chunk-loaded", id);
    Object.assign(modules, globalThis.glasspackChunks[id]);
    loadingChunks[id] = Promise.resolve();
  }
  return missing.length > 0 ? loadChunks(missing).then(start) : start();
}
