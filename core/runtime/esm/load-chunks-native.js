// Loads chunks, each once, with the host's own `import()`. A chunk's default export joins the module table.
const importers = BUILD_DATA;
const loadingChunks = Object.create(null);

export function loadChunks(ids) {
  return Promise.all(ids.map((id) => (loadingChunks[id] ??= loadChunk(id))));
}

async function loadChunk(id) {
  probe("load-chunk", id);
  try {
    const [chunk] = await Promise.all(importers[id]());
    Object.assign(modules, chunk.default);
    probe("chunk-loaded", id);
  } catch (error) {
    probe("chunk-failed", id);
    delete loadingChunks[id];
    throw error;
  }
}
