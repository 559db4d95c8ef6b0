import "./both.js";
import { next } from "./counter.js";

console.log("the right chunk takes", next());
