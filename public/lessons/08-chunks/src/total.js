import { sales } from "./sales.js";
import { title } from "./title.js";

export function total() {
  const sum = sales.reduce((a, b) => a + b);
  return `${title("Total")} ${sum}`;
}
