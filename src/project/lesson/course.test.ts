import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readFolder } from "../../../tooling/read-folder.ts";
import { solutionOf } from "./lesson-files.ts";
import { readLesson } from "./read-lesson.ts";
import { lessonIdIn, shortLink } from "../link/lesson-link.ts";

/** Links to these are out in the world. */
const RELEASED =
  "import-records module-graph smallest-runtime cache live-bindings commonjs packages chunks tree-shaking loader plugin source-maps boundary hot-updates";

const folders = readdirSync("public/lessons");

test("every released lesson is still there", () => {
  expect(folders.map((folder) => folder.slice(3))).toEqual(expect.arrayContaining(RELEASED.split(" ")));
});

test.each(folders)("%s is whole, and links to its own files and to each of its moments", (folder) => {
  const files = readFolder(`public/lessons/${folder}`);
  const lesson = readLesson(files.get("lesson.md"));
  const paths = [lesson.open];
  const moments = new Set();
  JSON.stringify(lesson.pages, (_, value) => {
    if (value?.to === "file") paths.push(value.path);
    if (value?.to === "moment") moments.add(value.name);
    if (value?.kind === "question") moments.add(value.moment);
    return value;
  });

  expect(lesson.id).toBe(folder.slice(3));
  expect(paths.filter((path) => !files.has(path))).toEqual([]);
  expect(moments).toEqual(new Set(Object.keys(lesson.moments)));
  expect(lesson.pages.flatMap(({ blocks }) => blocks).some(({ kind }) => kind === "question")).toBe(true);
  expect(lesson.task.hint).not.toEqual([]);
  expect(solutionOf(files).size).toBeGreaterThan(0);
});

test("a short link survives a chat tool", () => {
  expect(lessonIdIn(`(see ${shortLink("https://example.com/", "tree-shaking")}).`)).toBe("tree-shaking");
  expect(lessonIdIn("https://example.com/%23lesson%3Acache")).toBe("cache");
  expect(lessonIdIn("https://example.com/#v1:lesson")).toBeNull();
});
