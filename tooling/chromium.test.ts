import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findChromium } from "./chromium.ts";
import { temporaryFolder } from "./temporary-folder.ts";

test("a setting wins over PATH, and a wrong one is named", () => {
  const PATH = temporaryFolder({ chromium: "not executable", "google-chrome": "", mine: "" });
  for (const name of ["google-chrome", "mine"]) chmodSync(join(PATH, name), 0o755);
  expect(findChromium({ PATH })).toBe(join(PATH, "google-chrome"));
  expect(findChromium({ PATH, GLASSPACK_CHROMIUM: join(PATH, "mine") })).toBe(join(PATH, "mine"));
  expect(() => findChromium({ PATH, CHROME_PATH: PATH })).toThrow("CHROME_PATH is set to");
});
