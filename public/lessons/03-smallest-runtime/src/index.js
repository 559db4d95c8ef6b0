import { english } from "./en/english.js";
import { french } from "./fr/french.js";

console.log(english("Ada"));
console.log(french("Ada"));
