import { total } from "./basket.js";
import { withTax } from "./tax.js";

const label = "To pay";
console.log(`${label}: ${withTax(total)}`);
