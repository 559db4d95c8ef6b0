// Runs a module and all that it imports, and gives a promise for the end.
import { cache, recordOf } from "./cache.js";
import { evaluate } from "./evaluate.js";
import { link } from "./link.js";

export function runModule(id) {
  const entry = recordOf(id);
  link(entry);
  // An async generator takes a moment to come to rest at its `yield`. With none to wait for, run at once.
  const linking = Object.values(cache).filter((record) => !record.started && record.linked?.then);
  if (linking.length === 0) evaluate(entry);

  return new Promise((resolve, reject) => {
    const listen = () => (entry.root.ticket ? entry.root.listeners.push({ resolve, reject }) : resolve());
    if (linking.length === 0) return listen();
    Promise.all(linking.map((record) => record.linked))
      .then(() => {
        evaluate(entry);
        listen();
      })
      .catch(reject);
  });
}
