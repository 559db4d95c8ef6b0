import "./both.js";
import { next } from "./counter.js";

console.log("the left chunk takes", next());
