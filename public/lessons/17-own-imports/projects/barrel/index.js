export { red, green as lime } from "./colours.js";
export * from "./colours.js";
export * as colours from "./colours.js";

const own = "not a request";
export { own };
