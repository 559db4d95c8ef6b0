import double from "./double.js";
import triple from "./triple.cjs";
import "./node-style.mjs";

console.log(double(2), triple(2));
