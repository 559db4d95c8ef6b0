import { hello } from "./words.js";

export const english = (name) =>
  `${hello}, ${name}`;
