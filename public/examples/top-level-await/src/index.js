import { user } from "./user.js";
import "./banner.js";

console.log(`index.js greets ${user.name}`);
