export { watchedWhy } from "./watched-why.ts";
export { watchedWords } from "./watched-words.ts";
