import { table } from "./table.js";

export const page = table("Stock", {
  tea: 40,
  cake: 6,
});
