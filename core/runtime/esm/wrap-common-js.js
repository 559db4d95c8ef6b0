// Lets an ES module import CommonJS: adds a small ES module that requires it and exports what it finds.
// By Node's rule the default export is `module.exports`, and the other names are copies. By webpack's, names
// stay live, and a module that sets `__esModule` has a default export of its own, and is what `import()` gives.
// In JSON that key is only data.
import { recordOf } from "./cache.js";
import { requireCommonJs } from "./require-common-js.js";

export function wrapCommonJs(id, rule) {
  const wrapperId = `${id}|as-${rule}`;
  modules[wrapperId] ??= function* (_, defineExports) {
    yield;
    const exported = requireCommonJs(id);
    const object = rule !== "json" && Object(exported) === exported ? exported : {};
    const getters = Object.create(null);
    const names =
      Array.isArray(object) && rule !== "node" ? Object.getOwnPropertyNames(object) : Object.keys(object);
    for (const name of names.concat(object.__esModule && rule === "node" ? "__esModule" : [])) {
      const copy = rule === "node" && object[name];
      getters[name] = rule === "node" ? () => copy : () => object[name];
    }
    if (rule === "data") delete getters.__esModule;
    getters.default = rule === "webpack" && object.__esModule ? () => object.default : () => exported;
    defineExports(getters);
    // Names that are inherited, or added later, are found there.
    if (rule === "webpack" || rule === "data") Object.setPrototypeOf(recordOf(wrapperId).exports, object);
    if (rule === "webpack" && (object.__esModule || object instanceof Promise))
      recordOf(wrapperId).namespace = object;
  };
  return wrapperId;
}
