// Links a wrapped module for code that has no wrapper, and gives the object that its exports are read from.
import { recordOf } from "./cache.js";
import { link } from "./link.js";

export function linkNow(id) {
  link(recordOf(id));
  return recordOf(id).exports;
}
