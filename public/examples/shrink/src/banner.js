import { capitalise } from "./text.js";

export const greeting = capitalise("welcome to the shop");
console.log("banner drawn");
