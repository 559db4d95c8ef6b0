import greet, { mark as end } from "./text.js";
import "./banner.js";
// import { old } from "./old.js";

export const tip = 'import x from "./x.js"';

export function card(name) {
  return greet(name) + end;
}
