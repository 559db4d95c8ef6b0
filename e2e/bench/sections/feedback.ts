import type { Page } from "@playwright/test";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../tooling/build-library.ts";
import { focusEditor } from "../../support/page.ts";
import { serveSite } from "../../support/server.ts";
import type { Bench, Section } from "../bench.ts";
import { hasPrinted, newPage, serveFolder, settle } from "../playground.ts";
import { median, ms, times } from "../report.ts";

const EDITS_PER_RUN = 3;

export const feedback: Section = async (bench) => {
  const folder = join(bench.scratch, "three");
  cpSync(join(ROOT, "node_modules/three/src"), join(folder, "src/three"), { recursive: true });
  writeFileSync(
    join(folder, "src/index.js"),
    'import * as THREE from "./three/Three.js";\nconsole.log("Hello", new THREE.Vector3(2, 3, 6).length());\n',
  );
  const example = await measure(bench, await serveSite(await bench.site()));
  const three = await measure(bench, await serveFolder(bench, folder));
  return [
    {
      what: "From an edit to its line in the Console, on three",
      target: "at most twice the default example's",
      measured: `${times(three / example)} (${ms(three)}; ${ms(example)})`,
      met: three <= 2 * example,
    },
  ];
};

async function measure(
  { browser, runs }: Bench,
  server: Awaited<ReturnType<typeof serveSite>>,
): Promise<number> {
  const page = await newPage(browser);
  try {
    await page.goto(server.url);
    await hasPrinted(page, 120_000);
    const durations = [];
    for (let edit = 0; edit <= EDITS_PER_RUN * runs; edit++) durations.push(await timeEdit(page, edit));
    return median(durations.slice(1));
  } finally {
    await page.close();
    await server.close();
  }
}

/** From pasting a line at the end of the open file, to the end of the first frame that shows what it prints. */
export async function timeEdit(page: Page, edit: number): Promise<number> {
  await focusEditor(page);
  await page.keyboard.press("ControlOrMeta+End");
  await settle(page);
  return page.evaluate(`(async () => {
    const hasLine = () => document.querySelector('[role="log"][aria-label="Console"]')?.textContent.includes("edit ${edit}.");
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", 'console.log("edit", "${edit}.");\\n');
    const start = performance.now();
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    do await new Promise(requestAnimationFrame);
    while (!hasLine() && performance.now() - start < 30_000);
    if (!hasLine()) throw new Error("The edit printed nothing.");
    await new Promise((painted) => setTimeout(painted));
    return performance.now() - start;
  })()`);
}
