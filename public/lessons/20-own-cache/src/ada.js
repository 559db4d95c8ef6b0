import { take } from "./tickets.js";

console.log(`Ada has ${take()}`);
