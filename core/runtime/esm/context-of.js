// `require.context`: a `require` for the files of one folder. `rows` has each one's id, and the function that loads it.
import { failToLoad } from "./fail-to-load.js";

export function contextOf(rows, id, isAsync) {
  const find = (key) =>
    Object.hasOwn(rows, key) ? rows[key] : failToLoad("MODULE_NOT_FOUND", `Cannot find module '${key}'`);
  const inTime = (answer) => (isAsync ? async (key) => answer(key) : answer);
  const context = inTime((key) => find(key)[1]());
  return Object.assign(context, {
    id,
    keys: () => Object.keys(rows),
    resolve: inTime((key) => find(key)[0]),
  });
}
