import { hello } from "./words.js";

export const french = (name) =>
  `${hello}, ${name}`;
