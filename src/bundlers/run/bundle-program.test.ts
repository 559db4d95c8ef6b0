import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { RUNTIME_STYLES } from "../../../core/options/compiler-options.ts";
import { buildCleanly } from "../../../core/testing/project.ts";
import { filesNamedBy, prepareBundle } from "./bundle-program.ts";
import { addGuards } from "../../sandbox/guard/add-guards.ts";
import { GUARD } from "../../sandbox/guard/marks.ts";
import { byModules } from "../../sandbox/guard/run-copies.ts";
import { makeRunCopy } from "../../sandbox/guard/run-copy.ts";

const FILES = {
  "src/index.js": 'import "./strict.cjs"; import { spin } from "./spin.js"; spin();',
  "src/strict.cjs": '"use strict"; log((function () { return this; })() === undefined); exports.a = 1;',
  "src/spin.js": "export function spin() { for (;;); }",
};

test.each([
  ...RUNTIME_STYLES.map((runtime) => ({ output: { runtime } })),
  { mode: "production" as const },
  { target: "es5" as const },
  { optimization: { concatenateModules: true } },
  // Lowering loses the checkpoints, so only wrapped modules report.
  { mode: "production" as const, target: "es5" as const, optimization: { concatenateModules: false } },
  { hot: true },
])("with %j the copy that runs has probes and guards, and keeps its meaning", async (options) => {
  const { assets, entrypoints, trace, timings } = await buildCleanly(FILES, { ...options, trace: true });
  const build = { id: 1, opened: 1, files: new Map(), diagnostics: [], assets, entrypoints, trace, timings };
  let asked = 0;
  const guardAll = byModules(async (scripts) => (asked++, scripts.map(makeRunCopy)));
  const prepare = () => prepareBundle(build, guardAll);
  const { program } = await prepare();
  expect((await prepare()).program).toEqual(program);
  expect(asked).toBe(1);

  const [logged, probed] = [[] as unknown[], [] as string[]];
  let calls = 0;
  const guard = () => {
    if (++calls > 5000) throw new Error("tripped");
  };
  const globals = {
    [GUARD]: Object.assign(guard, { code: addGuards }),
    glasspackProbe: (event: string) => probed.push(event),
    log: (value: unknown) => logged.push(value),
  };
  expect(() => runInNewContext(program.files.get("main.js") as string, globals, { timeout: 5000 })).toThrow(
    "tripped",
  );
  expect(logged).toEqual([true]);
  expect(probed.filter((event) => event === "start").length).toBeGreaterThanOrEqual(3);
});

test("the frame gets the project's files that its page names, and no others", () => {
  const files = new Map([
    ["css/page.css", "body { background: url(../a%20b.png) }"],
    ["a b.png", ""],
    ["secret.txt", ""],
  ]);
  expect([...filesNamedBy('<link href="css/page.css">', files).keys()]).toEqual(["css/page.css", "a b.png"]);
});
