import maths, { double } from "./maths.cjs";
import compiled from "./compiled.cjs";

console.log("double:", double(21));
console.log("area:", maths.area(2));
console.log("default:", compiled);
