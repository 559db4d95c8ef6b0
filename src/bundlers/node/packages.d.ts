// Node's own modules as npm has them. Each is named by a file, so that Node too loads the package and not its own.

declare module "assert/build/assert.js" {
  export { default } from "node:assert";
}
declare module "events/events.js" {
  export { default } from "node:events";
}
declare module "readable-stream/lib/ours/browser.js" {
  export { default } from "node:stream";
}
declare module "string_decoder/lib/string_decoder.js" {
  export { default } from "node:string_decoder";
}
declare module "url/url.js" {
  export { default } from "node:url";
}
declare module "util/util.js" {
  export { default } from "node:util";
}
