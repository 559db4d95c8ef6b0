import { prices } from "./prices.js";
import { greeting } from "./banner.js";
import { Basket } from "./basket.js";

export function openShop() {
  console.log(greeting);
  return new Basket(prices);
}
