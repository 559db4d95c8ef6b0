// Runs a module and all that it imports. If any of them awaits, it gives a promise for the end.
import { cache, recordOf } from "./cache.js";
import { evaluate } from "./evaluate.js";
import { link } from "./link.js";

export function runModule(id) {
  const entry = recordOf(id);
  link(entry);
  const finish = () => {
    evaluate(entry);
    const { root } = entry;
    if (!root.ticket) return;
    return (root.done ??= new Promise((resolve, reject) => Object.assign(root, { resolve, reject })));
  };
  // An async generator takes a moment to come to rest at its `yield`.
  const linking = Object.values(cache).filter((record) => !record.started && record.linked?.then);
  return linking.length > 0 ? Promise.all(linking.map((record) => record.linked)).then(finish) : finish();
}
