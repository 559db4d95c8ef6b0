import { total } from "./shop.js";
import { badge } from "./ui/badge.js";

console.log(total, badge(2));
