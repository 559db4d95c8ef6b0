import { basket } from "./basket.js";
import { items } from "./format.js";

export function buy(thing) {
  basket.push(thing);
  console.log(`shop: ${items(basket)}`);
}
