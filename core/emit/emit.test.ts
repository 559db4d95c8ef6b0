import { expect, test } from "vitest";
import { createProject, textOf } from "../testing/project.ts";

const FILES = { "src/index.js": "console.log(1);", "dist/old/stale.js": "", "notes.txt": "mine" };

test("assets are written under output.path, and again if they have gone", async () => {
  const { compiler, fs } = createProject(FILES, { output: { filename: "js/[name].js" } });
  const bundle = textOf(await compiler.run(), "js/main.js");
  fs.unlinkSync("/app/dist/js/main.js");
  await compiler.run();
  expect(fs.readFileSync("/app/dist/js/main.js", "utf8")).toBe(bundle);
  expect(fs.existsSync("/app/dist/old/stale.js")).toBe(true);
});

test.each([
  [{ filename: "../escape.js" }, "ASSET_OUTSIDE_OUTPUT"],
  [{ path: "/app/src", filename: "index.js" }, "ASSET_OVERWRITES_SOURCE"],
  [{ path: "/app/notes.txt" }, "WRITE_FAILED"],
])("%o is refused, and nothing is lost", async (output, code) => {
  const { compiler, fs } = createProject(FILES, { output });
  expect((await compiler.run()).errors.map((error) => error.code)).toEqual([code]);
  expect(fs.readdirSync("/app").sort()).toEqual(["dist", "notes.txt", "src"]);
  expect(fs.readFileSync("/app/src/index.js", "utf8")).toBe(FILES["src/index.js"]);
});

test("clean removes stale files, but never a folder that holds sources", async () => {
  const tidy = createProject(FILES, { output: { clean: true } });
  await tidy.compiler.run();
  expect(tidy.fs.existsSync("/app/dist/old/stale.js")).toBe(false);

  const risky = createProject(FILES, { output: { path: "/app", clean: true } });
  expect((await risky.compiler.run()).warnings.map(({ code }) => code)).toEqual(["CLEAN_REFUSED"]);
  expect(risky.fs.existsSync("/app/notes.txt")).toBe(true);
});
