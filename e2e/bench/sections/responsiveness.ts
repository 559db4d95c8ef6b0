import type { Page } from "@playwright/test";
import { ROOT } from "../../../tooling/build-library.ts";
import { focusEditor, linkHash, showPanel } from "../../support/page.ts";
import { serveSite } from "../../support/server.ts";
import type { Bench, Section } from "../bench.ts";
import { INPUTS } from "../inputs.ts";
import { repeat } from "../match.ts";
import { newPage, serveFolder, settle } from "../playground.ts";
import { median, ms, printTable } from "../report.ts";

const PANELS = ["Import records", "Module graph", "Chunk graph", "Output"];
const GOLDEN_RATIO = 0.618033988749895;

/** Opens lodash-es as `glasspack serve` does, and measures once with each panel showing. */
async function inEachPanel(
  bench: Bench,
  measure: (page: Page) => Promise<number[]>,
): Promise<[string, number[]][]> {
  const server = await serveFolder(bench, `${ROOT}/node_modules/lodash-es`);
  const page = await newPage(bench.browser);
  try {
    await page.goto(server.url);
    await hasManySteps(page);
    await focusEditor(page);
    const results: [string, number[]][] = [];
    for (const panel of PANELS) {
      await showPanel(page, panel);
      await settle(page);
      results.push([panel, await measure(page)]);
    }
    return results;
  } finally {
    await page.close();
    await server.close();
  }
}

export const seek: Section = async (bench) => {
  // Far jumps in both directions, spread evenly over the timeline, and its two ends.
  const places = [
    0,
    1,
    ...Array.from({ length: 6 * bench.runs }, (_, index) => ((index + 1) * GOLDEN_RATIO) % 1),
  ];
  const results = await inEachPanel(bench, async (page) => {
    const durations = [];
    for (const place of places) {
      durations.push(await page.getByRole("slider", { name: "Build step" }).evaluate(timeSeek, place));
      await page.waitForTimeout(150);
    }
    return durations;
  });
  const rows = results.map(([panel, durations]) => [
    panel,
    ms(median(durations)),
    ms(Math.max(...durations)),
  ]);
  printTable(`${places.length} seeks in lodash-es`, ["Panel", "Median", "Slowest"], rows);
  const slowest = Math.max(...results.flatMap(([, durations]) => durations));
  return [
    {
      what: "A seek to any step of lodash-es",
      target: "drawn within 100 ms",
      measured: `${ms(slowest)} at worst`,
      met: slowest <= 100,
    },
  ];
};

/** Runs in the page: from the slider's input event to the end of the first frame that shows the step. */
async function timeSeek(slider: HTMLInputElement, place: number): Promise<number> {
  const index = Math.round(place * Number(slider.max));
  const start = performance.now();
  // React listens to the property, so the value is set past it.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")!.set!.call(slider, String(index));
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (
    parseInt(slider.ariaValueText!.replaceAll(",", "")) !== index + 1 &&
    performance.now() - start < 10_000
  );
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}

export const typing: Section = async (bench) => {
  const results = await inEachPanel(bench, async (page) => {
    await focusEditor(page);
    await page.keyboard.press("ControlOrMeta+End");
    await settle(page);
    await page.evaluate("longTasks.length = 0");
    for (let run = 0; run < bench.runs; run++) {
      // The pause in the middle lets a broken build land too.
      await page.keyboard.type(`\nglobalThis.typed${run} =`, { delay: 100 });
      await page.waitForTimeout(1000);
      await page.keyboard.type(" 12345;", { delay: 100 });
      await settle(page);
    }
    return page.evaluate<number[]>("longTasks");
  });
  const longest = (durations: number[]) =>
    durations.length === 0 ? "under 50 ms" : ms(Math.max(...durations));
  const rows = results.map(([panel, tasks]) => [
    panel,
    String(tasks.length),
    String(tasks.filter((task) => task > 100).length),
    longest(tasks),
  ]);
  printTable("Typing in lodash-es", ["Panel", "Tasks over 50 ms", "Over 100 ms", "Longest"], rows);
  const all = results.flatMap(([, tasks]) => tasks);
  return [
    {
      what: "Typing in lodash-es, any panel open",
      target: "no task over 100 ms",
      measured: `longest: ${longest(all)}`,
      met: all.every((task) => task <= 100),
    },
  ];
};

/** By a link, in a page that is up. The page's own start is timed beside it, as it is the same for any project. */
export const opening: Section = async ({ browser, site, runs }) => {
  const { files } = await INPUTS["lodash-es"]();
  const hash = linkHash(files, { options: { entry: "./lodash.js" } });
  const server = await serveSite(await site());
  const longest = await repeat(runs, async () => {
    const page = await newPage(browser);
    const takeLongest = async () => {
      await settle(page);
      return page.evaluate<number>("Math.max(0, ...longTasks.splice(0))");
    };
    await page.goto(server.url);
    await focusEditor(page);
    const start = await takeLongest();
    await page.evaluate((link) => void setTimeout(() => (location.hash = link)), hash);
    await hasManySteps(page);
    const open = await takeLongest();
    await page.close();
    return { start, open };
  });
  await server.close();
  const [start, open] = (["start", "open"] as const).map((key) => median(longest.map((each) => each[key])));
  const target = "no task over 100 ms";
  const measured = `longest: ${ms(open)}; ${ms(start)} as the page and Monaco start`;
  return [{ what: "Opening lodash-es", target, measured, met: open <= 100 }];
};

async function hasManySteps(page: Page): Promise<void> {
  const options = { timeout: 120_000, polling: 500 };
  await page.waitForFunction(
    `document.querySelector('[aria-label="Build step"]')?.max > 1000`,
    null,
    options,
  );
}
