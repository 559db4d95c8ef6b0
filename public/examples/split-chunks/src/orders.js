import { table } from "./table.js";

export const page = table("Orders", {
  tea: 2,
  cake: 1,
});
