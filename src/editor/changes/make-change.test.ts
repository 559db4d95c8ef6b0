import { beforeEach, expect, test } from "vitest";
import { changeFiles, useProject } from "../../state/project/store.ts";
import { clearHistory, undo, useHistory } from "./history.ts";
import { followEditor, makeChange } from "./make-change.ts";

const files = () => Object.fromEntries(useProject.getState().files);
const BEFORE = { "a.js": "old\n1\n", "b.js": "old\n" };
const AFTER = { "a.js": "new\n1\n", "b.js": "new\n" };

beforeEach(() => {
  clearHistory();
  useProject.setState({ files: new Map(Object.entries(BEFORE)) });
  makeChange("Renamed.", { files: new Map(Object.entries(AFTER)) });
});

test("undoing keeps what was typed since, and changes nothing if that is in the way", () => {
  changeFiles([
    ["a.js", "0\nnew\n2\n"],
    ["b.js", "newer\n"],
  ]);
  undo();
  expect(files()).toEqual({ "a.js": "0\nnew\n2\n", "b.js": "newer\n" });
  changeFiles([["b.js", "new\n"]]);
  undo();
  expect(files()).toEqual({ "a.js": "0\nold\n2\n", "b.js": "old\n" });
});

test("the editor's own undo and redo take every file along", () => {
  followEditor("b.js", "new\n", "ne\n");
  expect(files()).toEqual(AFTER);
  followEditor("b.js", "new\n", "old\n");
  expect([files(), useHistory.getState().done]).toEqual([BEFORE, []]);
  followEditor("b.js", "old\n", "new\n");
  expect(files()).toEqual(AFTER);
  undo();
  expect(files()).toEqual(BEFORE);
});
