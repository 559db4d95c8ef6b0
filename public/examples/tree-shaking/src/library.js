export * from "./maths.js";
export * from "./words.js";
