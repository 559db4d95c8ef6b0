import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { toFileData } from "../../src/project/bytes.ts";
import { buildInNode } from "./build-in-node.ts";
import { chooseInProjectMenu } from "./project-menu.ts";

/** The page's output is, byte for byte, what the same version's own command makes. `packages` are for a config of its own. */
export async function expectSameAsInNode(page: Page, bundler, files, options = {}, packages = []) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    chooseInProjectMenu(page, "Download dist/"),
  ]);
  const entries = Object.entries(unzipSync(readFileSync(await download.path())));
  const output = Object.fromEntries(
    entries.map(([path, bytes]) => [path.replace(/^dist\//, ""), toFileData(bytes)]),
  );
  expect(output).toEqual(
    await buildInNode(bundler, { files: new Map(Object.entries(files)), options }, packages),
  );
}
