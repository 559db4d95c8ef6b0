import { total } from "./basket.js";
import { formatPrise } from "./money.js";

console.log(`To pay: ${formatPrise(total)}`);
