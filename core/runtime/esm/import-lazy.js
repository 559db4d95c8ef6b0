// `import()`: waits for the chunks that hold the module, if any must be loaded, and then runs it.
import { recordOf } from "./cache.js";
import { namespaceOf } from "./namespace-of.js";
import { runModule } from "./run-module.js";

export async function importLazy(id, loading) {
  await loading;
  await runModule(id);
  return recordOf(id).namespace ?? namespaceOf(recordOf(id).exports);
}
