import double from "./double.js";
import { answer as found, half } from "./answer.js";

const secret = "the entry's";
console.log(double(4), found, half(10), secret);
