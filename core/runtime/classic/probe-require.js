// A classic runtime has one function that every ask goes through, so a watched run only has to wrap that one.
// Like `probe`, this is in no bundle.
import { probe } from "../probe.js";

// The id of the module behind each key of the table, where the two differ.
const probedIds = new Map(BUILD_DATA);

export function probeRequire(require, cache = {}) {
  return (key) => {
    const id = probedIds.get(key) ?? key;
    if (!Object.hasOwn(modules, key)) return require(key);
    probe("ask", id);
    if (Object.hasOwn(cache, key)) {
      probe("again", id);
      return require(key);
    }
    probe("start", id);
    let outcome = "throw";
    try {
      const exports = require(key);
      outcome = "finish";
      return exports;
    } finally {
      probe(outcome, id);
    }
  };
}
