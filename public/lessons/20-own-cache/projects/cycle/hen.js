import "./egg.js";

console.log("hen.js runs");
