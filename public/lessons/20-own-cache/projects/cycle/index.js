import "./hen.js";

console.log("index.js runs");
