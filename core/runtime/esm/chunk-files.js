// The files of each chunk that may have to be loaded.
export const chunkFiles = BUILD_DATA;
