import { take, peek } from "./tickets.js";

console.log(`Bob has ${take()}, and sees ${peek()}`);
