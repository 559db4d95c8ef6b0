import { header } from "./header.js";
import { footer } from "./footer.js";
import { isEven } from "./even.js";

console.log(header, footer);
console.log("10 is even:", isEven(10));
