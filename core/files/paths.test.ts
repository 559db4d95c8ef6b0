import { expect, test } from "vitest";
import { relativePath, resolvePath, upwardsFrom } from "./paths.ts";

test.each(["/", "C:/", "//server/share", "//?/C:"])("%s is a root", (root) => {
  const app = `${root.replace(/\/$/, "")}/app`;
  expect(resolvePath("/elsewhere", `${app}/./src//a.js`)).toBe(`${app}/src/a.js`);
  expect(resolvePath(app, "../../..")).toBe(root);
  expect(resolvePath(root, "app")).toBe(app);
  expect(upwardsFrom(`${app}/src`)).toEqual([`${app}/src`, app, root]);
  expect(relativePath(`${app}/dist`, `${app}/src/a.js`)).toBe("../src/a.js");
});
