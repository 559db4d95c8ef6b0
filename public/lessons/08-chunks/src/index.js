import { title } from "./title.js";
import { help } from "./help.js";

console.log(title("Sales"));

const { chart } = await import("./chart.js");
console.log(chart());

const { total } = await import("./total.js");
console.log(total());

console.log(help);
