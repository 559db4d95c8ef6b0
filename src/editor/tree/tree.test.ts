import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { useNotices } from "../../state/notices.ts";
import { useView } from "../../state/view.ts";
import { openProject } from "../../state/project/open.ts";
import { useProject } from "../../state/project/store.ts";
import { undo } from "../changes/history.ts";
import { openFile, useOpenFiles } from "../open-files.ts";
import { startEditor } from "../start.ts";
import { createFile, createFolder, move, remove } from "./operations.ts";
import { buildTree, visibleRows } from "./rows.ts";

const files = () => Object.fromEntries(useProject.getState().files);
const FILES = { "src/a.js": "a", "src/lib/b.js": "b", "src-old/c.js": "c" };

vi.stubGlobal("requestAnimationFrame", queueMicrotask);
afterAll(startEditor());
beforeEach(async () => {
  openProject({ files: new Map(Object.entries(FILES)), options: {} }, "Test");
  // The first file opens by itself.
  await Promise.resolve();
  useOpenFiles.setState({ paths: [], passing: null });
});

test("rows list folders first, then names in natural order, and skip what is shut", () => {
  const tree = buildTree(
    ["z.js", "src/a10.js", "src/a2.js", "src/lib/b.js"],
    ["node_modules/x/i.js"],
    ["empty"],
  );
  const rows = visibleRows(tree, (path) => path === "src");
  expect(rows.map(({ node, depth }) => " ".repeat(depth) + node.name)).toEqual([
    "empty",
    "node_modules",
    "src",
    " lib",
    " a2.js",
    " a10.js",
    "z.js",
  ]);
  expect(rows.filter(({ node }) => node.installed).map(({ node }) => node.path)).toEqual(["node_modules"]);
});

test("a folder moves with its files and tabs, and leaves a folder with a longer name alone", () => {
  openFile("src/lib/b.js");
  expect(move("src", "app/code")).toBeNull();
  expect(files()).toEqual({ "app/code/a.js": "a", "app/code/lib/b.js": "b", "src-old/c.js": "c" });
  expect(useOpenFiles.getState().paths).toEqual(["app/code/lib/b.js"]);
  expect(useView.getState().file).toBe("app/code/lib/b.js");
});

test("nothing is written over, or put outside the project", () => {
  useProject.setState({ packages: new Map([["node_modules/x/i.js", ""]]) });
  expect(move("src/a.js", "src/lib/b.js")).toMatch(/already exists/);
  expect(move("src", "src-old")).toMatch(/already exists/);
  expect(move("src", "src/lib/inner")).toMatch(/into itself/);
  expect(move("src/a.js", "../a.js")).toMatch(/outside/);
  expect(move("src", "")).toMatch(/needs a name/);
  expect(createFile("src/a.js/b.js")).toMatch(/both a file and a folder/);
  expect(createFile("node_modules/x/i.js")).toMatch(/already exists/);
  expect(createFolder("src/lib")).toMatch(/already exists/);
  expect(files()).toEqual(FILES);
});

test("a deletion can be undone, but not over a newer file or into another project", () => {
  remove("src");
  expect(files()).toEqual({ "src-old/c.js": "c" });
  createFile("src/a.js");
  undo();
  expect(files()).toEqual({ "src-old/c.js": "c", "src/a.js": "" });
  move("src/a.js", "new.js");
  useNotices
    .getState()
    .notices.findLast(({ message }) => message.startsWith("That cannot be undone yet"))!
    .action!.run();
  expect(files()).toEqual({ ...FILES, "new.js": "" });

  remove("new.js");
  const { action } = useNotices.getState().notices.at(-1)!;
  openProject({ files: new Map(), options: {} }, "Other");
  action!.run();
  expect(files()).toEqual({});
});

test("each deletion of one path keeps its own Undo", () => {
  remove("src/a.js");
  createFile("src/a.js");
  remove("src/a.js");
  const offers = useNotices.getState().notices.filter(({ action }) => action?.label === "Undo");
  expect(offers).toHaveLength(2);
  offers[0]!.action!.run();
  expect(files()).toEqual(FILES);
});
