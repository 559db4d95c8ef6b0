import { capitalise } from "./text.js";

export function greet(name) {
  return `Hello, ${capitalise(name)}!`;
}
