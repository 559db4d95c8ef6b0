import "./walls/walls.js";
import "./roof.js";

console.log("move in");
