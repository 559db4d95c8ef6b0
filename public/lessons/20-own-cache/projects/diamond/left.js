import "./shared.js";

console.log("left.js runs");
