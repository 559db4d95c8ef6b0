import { basket } from "./basket.js";
import { items } from "../format";

export function badge() {
  return `badge: ${items(basket)}`;
}
