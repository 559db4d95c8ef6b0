import { expect, test } from "vitest";
import type { ProjectOptions } from "../../project/project.ts";
import type { Calls } from "../thread/messages.ts";
import { Builds } from "./builds.ts";

function project() {
  const builds = new Builds(() => {});
  return async (changes: Calls["write-files"]["changes"], options: ProjectOptions = {}) => {
    builds.writeFiles({ changes });
    const { diagnostics, assets } = builds.readResults(
      await builds.build({ lane: "main", options, untraced: true }),
    );
    return diagnostics.map(({ code }) => code).join() || String(assets[0]!.source);
  };
}

test("a file can give way to a folder of the same name, and back", async () => {
  const build = project();
  expect(
    await build([
      ["index.js", 'import "./a.js"'],
      ["a.js", "first()"],
    ]),
  ).toContain("first()");
  expect(
    await build([
      ["a.js/index.js", "second()"],
      ["a.js", null],
    ]),
  ).toContain("second()");
  expect(
    await build([
      ["a.js", "third()"],
      ["a.js/index.js", null],
    ]),
  ).toContain("third()");
  expect(await build([["a.js", null]])).toBe("MODULE_NOT_FOUND");
});

test("an output path that is aimed at the sources does not change them", async () => {
  const build = project();
  const plain = await build([
    ["src/index.js", 'import "./main.js"'],
    ["src/main.js", "mine()"],
  ]);
  await build([], { output: { path: "/app/src" } });
  expect(await build([])).toBe(plain);
});
