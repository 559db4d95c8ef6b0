import "./session.js";
import "./spinner.js";

console.log("page ready");
