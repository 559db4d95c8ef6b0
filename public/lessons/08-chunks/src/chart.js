import { sales } from "./sales.js";
import { title } from "./title.js";

export function chart() {
  const bars = sales.map((n) => "#".repeat(n));
  return `${title("Chart")} ${bars.join(" ")}`;
}
