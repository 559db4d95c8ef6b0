import { bar } from "./bar.js";

export const chart = (values) =>
  values.map(bar).join("\n");
