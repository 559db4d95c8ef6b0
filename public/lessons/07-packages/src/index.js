import { tick } from "clock";
import { colour } from "paint";
import { place } from "./store/disk.js";

console.log(tick);
console.log(colour);
console.log(`saved ${place}`);
