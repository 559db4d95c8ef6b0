export * from "./circle.js";
export * from "./square.js";
