import { score, goal, report } from "./score.js";

goal();
goal();
console.log(`${score} here, ${report()} there`);
