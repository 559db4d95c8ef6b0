import { version } from "./version.js";

console.log(`This is version ${version}`);
