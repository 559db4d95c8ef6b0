import { buy } from "./shop.js";
import { badge } from "./ui/badge.js";

buy("tea");
buy("milk");
console.log(badge());
