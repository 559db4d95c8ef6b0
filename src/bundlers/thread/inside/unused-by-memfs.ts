// memfs imports Node's streams, URL and process, and its own snapshots. The compiler uses none of them,
// so this file stands in for all four and keeps them out of the first download.

export class Readable {}
export class Writable {}
export const { URL } = globalThis;
