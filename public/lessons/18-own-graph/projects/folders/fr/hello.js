import "./name.js";
import "../name.js";
