// `require` of an ES module gives its namespace. As in Node, one with a default export is marked `__esModule`,
// so that code compiled from ES modules finds that export. By webpack's rule the mark is not listed among the keys.
import { recordOf } from "./cache.js";
import { evaluate } from "./evaluate.js";
import { link } from "./link.js";
import { namespaceOf } from "./namespace-of.js";

export function requireEsm(id, rule) {
  const record = recordOf(id);
  link(record);
  evaluate(record);
  const { exports } = record;
  if ("module.exports" in exports) return exports["module.exports"];
  if (!("default" in exports) || "__esModule" in exports) return namespaceOf(exports);
  const __esModule = { value: true, enumerable: rule !== "webpack" };
  record.marked ??= Object.create(null, { ...Object.getOwnPropertyDescriptors(exports), __esModule });
  return namespaceOf(record.marked);
}
