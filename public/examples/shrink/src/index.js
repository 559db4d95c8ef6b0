import { openShop } from "./shop.js";
import { receipt } from "./receipt.js";

const basket = openShop();
basket.add("tea", 2);
basket.add("cake", 1);
console.log(receipt(basket));
