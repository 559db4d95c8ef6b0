import { width, height as tall } from "./size.js";
import "./setup.js";

console.log(width * tall);
