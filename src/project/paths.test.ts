import { expect, test } from "vitest";
import { checkPath } from "./paths.ts";

test.each([
  ["src/b.js", null],
  ["__proto__", null],
  ["src/a.js.map", null],
  ["", "A file needs a name."],
  ["src/a.js", '"src/a.js" already exists.'],
  ["src", '"src" cannot be both a file and a folder.'],
  ["src/a.js/b", '"src/a.js" cannot be both a file and a folder.'],
  ["src/../..", '"src/../.." leads outside the project.'],
  ["src//b.js", '"src//b.js" has a part with no name.'],
])("checkPath(%j)", (path, problem) => {
  expect(checkPath(path, ["src/a.js"])).toBe(problem);
});
