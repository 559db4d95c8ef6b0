import "./banner.js";
// import { hello } from "./old.js";
import greet, { shout as loud } from "./greet.js";

console.log(loud(greet("Ada")));
