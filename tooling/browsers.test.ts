import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findBrowser } from "./browsers.ts";
import { temporaryFolder } from "./temporary-folder.ts";

test("a setting wins over PATH, and a wrong one is named", () => {
  const PATH = temporaryFolder({ chromium: "not executable", "google-chrome": "", mine: "", firefox: "" });
  for (const name of ["google-chrome", "mine", "firefox"]) chmodSync(join(PATH, name), 0o755);
  expect(findBrowser("Chromium", { PATH })).toBe(join(PATH, "google-chrome"));
  expect(findBrowser("Chromium", { PATH, GLASSPACK_CHROMIUM: join(PATH, "mine") })).toBe(join(PATH, "mine"));
  expect(findBrowser("Firefox", { PATH })).toBe(join(PATH, "firefox"));
  expect(() => findBrowser("Chromium", { PATH, CHROME_PATH: PATH })).toThrow("CHROME_PATH is set to");
});
