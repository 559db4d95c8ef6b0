const NO_ITEM = {
  get: (callback: () => void) => callback(),
  store: (_value: unknown, callback: () => void) => callback(),
  getPromise: async () => undefined,
  storePromise: async () => undefined,
};

/** `compilation.getCache()`. It keeps nothing, which a cache may always do. */
export const NO_CACHE = {
  getPromise: NO_ITEM.getPromise,
  storePromise: NO_ITEM.storePromise,
  getItemCache: () => NO_ITEM,
  getLazyHashedEtag: () => null,
  mergeEtags: () => null,
};
