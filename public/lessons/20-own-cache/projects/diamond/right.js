import "./shared.js";

console.log("right.js runs");
