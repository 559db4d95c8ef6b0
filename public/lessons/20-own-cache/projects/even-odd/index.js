import { isEven } from "./even.js";

console.log("10 is even:", isEven(10));
