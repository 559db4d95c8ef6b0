// Gives a wrapped module its turn between two hoisted ones. If it has had one already, nothing happens.
import { recordOf } from "./cache.js";
import { evaluate } from "./evaluate.js";
import { link } from "./link.js";

export function runNow(id) {
  link(recordOf(id));
  evaluate(recordOf(id));
}
