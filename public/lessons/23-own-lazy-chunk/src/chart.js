import { bar } from "./bar.js";
import { sales } from "./sales.js";

export function draw() {
  for (const amount of sales) console.log(bar(amount));
}
