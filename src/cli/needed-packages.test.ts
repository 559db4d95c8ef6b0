import { expect, test } from "vitest";
import { temporaryFolder } from "../../tooling/temporary-folder.ts";
import { neededPackages } from "./needed-packages.ts";

test("a served package comes with its declarations, its @types, and what those depend on", () => {
  const wanted = {
    "node_modules/@a/b/index.js": "",
    "node_modules/@a/b/index.d.ts": "",
    "node_modules/@types/a__b/package.json": '{ "dependencies": { "shapes": "1" } }',
    "node_modules/@types/a__b/index.d.ts": "",
    "node_modules/shapes/index.d.ts": "",
  };
  const root = temporaryFolder({
    ...wanted,
    "node_modules/shapes/index.js": "",
    "node_modules/@types/other/index.d.ts": "",
  });
  const { files } = neededPackages(
    root,
    { files: new Map([["index.js", 'import "@a/b";']]), options: {} },
    true,
  );
  expect(Object.fromEntries(files)).toEqual(wanted);
});
