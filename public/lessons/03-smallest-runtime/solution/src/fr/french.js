import { hello } from "../fr/words.js";

export const french = (name) =>
  `${hello}, ${name}`;
