import { createContext, runInContext } from "node:vm";
import { expect, test } from "vitest";
import { createProject, textOf, type Files } from "../../../testing/project.ts";
import { runBundled } from "../../../testing/run.ts";

/** Starts a program, and gives a function that edits it and tells what came of that. */
async function start(files: Files) {
  const { compiler, write } = createProject(files, { hot: true });
  let lines: string[] = [];
  let reports: any[] = [];
  const log = (...values: unknown[]) => lines.push(values.join(" "));
  const context = createContext({
    console: { log, error: log },
    URL,
    glasspackHotReport: (report: unknown) => reports.push(structuredClone(report)),
  });
  runInContext(textOf(await compiler.run()), context);

  return async (changes: Files) => {
    [lines, reports] = [[], []];
    write(changes);
    const { hotUpdate } = await compiler.run();
    if (hotUpdate && !hotUpdate.reload) runInContext(String(hotUpdate.script.source), context);
    await new Promise((resolve) => setTimeout(resolve));
    return { lines, reports, update: hotUpdate };
  };
}

const CHAIN = {
  "index.js": `import { view } from "./view.js"; import "./other.js"; let updates = 0;
    module.hot.accept("./view.js", () => console.log("accepted", view, ++updates));`,
  "view.js": 'import { text } from "./text.js"; export const view = `<${text}>`; console.log("view runs");',
  "text.js": 'export const text = "one";',
  "other.js": 'console.log("other runs");',
};

test("an update bubbles to the module that accepts it, whose state survives and whose imports are fresh", async () => {
  const edit = await start(CHAIN);
  expect(await edit({ "text.js": 'export const text = "two";' })).toMatchObject({
    lines: ["view runs", "accepted <two> 1"],
    reports: [{ paths: [["./text.js", "./view.js", "./index.js"]], reload: null }],
  });
  expect((await edit({ "text.js": "export const" })).update).toBeNull();
  expect(
    (await edit({ "text.js": 'export { text } from "./new.js";', "new.js": 'export const text = "three";' }))
      .lines,
  ).toEqual(["view runs", "accepted <three> 2"]);
  expect((await edit({ "new.js": 'export const text = "four";' })).lines).toEqual([
    "view runs",
    "accepted <four> 3",
  ]);
});

test("an update that reaches an entry, is declined, or throws asks for a reload", async () => {
  const unaccepted = await (await start(CHAIN))({ "other.js": "console.log(2);" });
  expect(unaccepted).toMatchObject({
    lines: [],
    reports: [{ reload: { because: "unaccepted", module: "./index.js" } }],
  });

  const declining = await start({
    ...CHAIN,
    "view.js": `${CHAIN["view.js"]} module.hot.decline("./text.js");`,
  });
  expect((await declining({ "text.js": "export const text = 2;" })).reports).toMatchObject([
    { reload: { because: "declined", module: "./view.js" } },
  ]);

  const thrown = await (await start(CHAIN))({ "text.js": 'export const text = 2; throw new Error("no");' });
  expect(thrown).toMatchObject({ lines: ["Error: no"], reports: [{ reload: { because: "threw" } }] });
});

test("a module can accept itself, and hand data to its next self", async () => {
  const counter = (
    step: number,
  ) => `const hot = import.meta.webpackHot; const count = (hot.data?.count ?? 0) + ${step};
    console.log(count); hot.dispose((data) => { data.count = count; }); hot.accept();`;
  const edit = await start({ "index.js": 'import "./counter.js";', "counter.js": counter(1) });
  expect((await edit({ "counter.js": counter(10) })).lines).toEqual(["11"]);
  expect((await edit({ "counter.js": counter(100) })).lines).toEqual(["111"]);
});

test("invalidate passes an update on, and CommonJS updates too", async () => {
  const edit = await start({
    "index.js":
      'import value from "./middle.js"; module.hot.accept("./middle.js", () => console.log("index", value));',
    "middle.js":
      'module.exports = require("./leaf.js"); module.hot.accept("./leaf.js", () => { console.log("middle"); module.hot.invalidate(); });',
    "leaf.js": "module.exports = 1;",
  });
  expect((await edit({ "leaf.js": "module.exports = 2;" })).lines).toEqual(["middle", "index 2"]);
});

test("a stylesheet is swapped without running anything, and new chunks need a reload", async () => {
  const edit = await start({ "index.js": 'import "./a.css";', "a.css": "a {}", "lazy.js": "" });
  expect((await edit({ "a.css": "b {}" })).update).toMatchObject({
    reload: null,
    changed: [],
    styles: ["main.css"],
  });
  expect((await edit({ "index.js": 'import "./a.css"; import("./lazy.js");' })).update?.reload).toBe(
    "The chunks have changed.",
  );
});

test("without the option, module.hot is undefined", async () => {
  expect(
    await runBundled({
      "index.js":
        'import "./index.js"; if (module.hot) module.hot.accept("./gone.js"); console.log(import.meta.webpackHot);',
    }),
  ).toBe("undefined\n");
});
