import "./egg.js";
