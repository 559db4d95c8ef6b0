// Linking runs each module as far as its `yield`, where it has named its imports and exports and done nothing else.
// So every export exists before any module runs, which is what makes cycles work.
import { recordOf } from "./cache.js";
import { runtime } from "./runtime.js";

export function link(entry) {
  const queue = [entry];
  for (const record of queue) {
    if (record.body) continue;

    const importModule = (id) => {
      const imported = recordOf(id);
      record.imports.push(imported);
      queue.push(imported);
      return imported.exports;
    };
    // A getter reads the variable each time, so importers see its latest value: a live binding.
    const defineExports = (getters) => {
      for (const name of Object.keys(getters)) {
        Object.defineProperty(record.exports, name, {
          get: getters[name],
          enumerable: true,
          configurable: true,
        });
      }
    };
    record.body = modules[record.id].call(undefined, importModule, defineExports, runtime);
    record.linked = record.body.next();
  }
}
