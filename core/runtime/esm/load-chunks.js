// Loads chunks, each once. A chunk's file leaves its modules in `glasspackChunks`, and they join the module table.
// A chunk that fails is forgotten, so that it can be tried again.
import { chunkFiles } from "./chunk-files.js";
import { loadFile } from "./load-file.js";

export const loadingChunks = Object.create(null);

export function loadChunks(ids) {
  return Promise.all(ids.map((id) => (loadingChunks[id] ??= loadChunk(id))));
}

async function loadChunk(id) {
  probe("load-chunk", id);
  try {
    await Promise.all(chunkFiles[id].map(loadFile));
    if (!globalThis.glasspackChunks?.[id]) throw new Error(`The file of chunk ${id} did not hold it`);
    Object.assign(modules, globalThis.glasspackChunks[id]);
    probe("chunk-loaded", id);
  } catch (error) {
    probe("chunk-failed", id);
    delete loadingChunks[id];
    throw error;
  }
}
