import { ada } from "./ada.js";
import { bob } from "./bob.js";

console.log(`Ada ${ada}, Bob ${bob}`);
