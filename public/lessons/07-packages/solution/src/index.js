import { tick } from "clock";
import { colour } from "paint";
import { place } from "#store";

console.log(tick);
console.log(colour);
console.log(`saved ${place}`);
