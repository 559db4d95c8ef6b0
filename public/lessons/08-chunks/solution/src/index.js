import { title } from "./title.js";

console.log(title("Sales"));

const { chart } = await import("./chart.js");
console.log(chart());

const { total } = await import("./total.js");
console.log(total());

const { help } = await import("./help.js");
console.log(help);
