import { area } from "./shapes/index.js";

console.log("area:", area(2));
