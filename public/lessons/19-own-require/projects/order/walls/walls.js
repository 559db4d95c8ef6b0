import "./floor.js";

console.log("walls");
