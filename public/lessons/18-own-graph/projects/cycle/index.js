import "./hen.js";
