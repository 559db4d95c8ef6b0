import "./hen.js";

console.log("egg.js runs");
