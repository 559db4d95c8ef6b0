// Runs a module and all that it imports, in the two phases that native modules have.
import { recordOf } from "./cache.js";
import { evaluate } from "./evaluate.js";
import { link } from "./link.js";

export function runModule(id) {
  link(recordOf(id));
  evaluate(recordOf(id));
}
