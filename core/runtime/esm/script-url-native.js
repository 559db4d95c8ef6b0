// The address of this file, which an ES module knows.
export const scriptUrl = import.meta.url;
