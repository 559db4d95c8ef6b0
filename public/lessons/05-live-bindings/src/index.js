import { count, add } from "./count.js";
import old from "./count.cjs";
import score, { win } from "./score.js";

add();
console.log("count.js:", count);

old.add();
console.log("count.cjs:", old.count);

win();
console.log("score.js:", score);
