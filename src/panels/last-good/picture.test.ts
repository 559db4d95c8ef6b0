import { expect, test } from "vitest";
import { build } from "../../../core/testing/project.ts";
import { finalStateOf } from "../../../core/trace/state.ts";
import { withEarlierModules } from "./picture.ts";

const FILES = {
  "index.js": 'import "./a.js"; import "./shared.js"; import("./lazy.js");',
  "a.js": 'import "./b.js"; import "./shared.js";',
  "b.js": 'import "./a.js";',
  "shared.js": "",
  "lazy.js": 'import "./c.js";',
  "c.js": "",
};
const stateOf = async (edits, options) =>
  finalStateOf((await build({ ...FILES, ...edits }, { ...options, trace: true })).trace);
const shapeOf = ({ modules, edges }) => [
  [...modules.keys()],
  edges.map(({ module, target }) => `${module} ${target}`),
];

test.each([
  ["a syntax error", { "a.js": "const" }, {}, ["./a.js", "./b.js"]],
  ["a syntax error in a lazy module", { "lazy.js": "const" }, {}, ["./lazy.js", "./c.js"]],
  ["a half-typed request", { "lazy.js": 'import "./zz";' }, {}, ["./c.js"]],
  ["a wrong option", {}, { mode: "fast" }, Object.keys(FILES).map((file) => `./${file}`)],
])("%s leaves the graph as it was", async (_name, edits, options, expected) => {
  const [earlier, now] = [await stateOf({}), await stateOf(edits, options)];
  const { state, stale } = withEarlierModules(now, earlier);
  expect(stale).toEqual(new Set(expected));
  expect(shapeOf(state)).toEqual(shapeOf(earlier));
  for (const id of Object.keys(edits))
    expect(state.modules.get(`./${id}`).diagnostics).toEqual(now.diagnostics);
});

test("an import that was taken out on purpose does not come back", async () => {
  const now = await stateOf({ "index.js": 'import { none } from "./shared.js";' });
  expect(withEarlierModules(now, await stateOf({})).state).toBe(now);
});
