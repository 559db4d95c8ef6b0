import { square } from "./library.js";

console.log("7 squared is", square(7));
