import type { Browser } from "@playwright/test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serveSite } from "../../support/server.ts";
import type { Section } from "../bench.ts";
import { hasPrinted } from "../playground.ts";
import { kb, ms, printTable } from "../report.ts";

/** Smaller files are counted as needed without a trial. */
const WORTH_A_TRIAL = 10 * 1024;
const TRIAL_MS = 6000;

export const firstVisit: Section = async ({ browser, site }) => {
  const folder = await site();
  const server = await serveSite(folder);
  try {
    const visit = (await visitWithout(browser, server.url, [], 60_000))!;
    const sizeOf = (path: string) => gzipSync(readFileSync(join(folder, path))).length;
    const total = (paths: string[]) => paths.reduce((sum, path) => sum + sizeOf(path), 0);

    // A file is not needed if the example prints while it, and all found so before it, never arrive.
    const withheld: string[] = [];
    const large = visit.paths
      .filter((path) => sizeOf(path) > WORTH_A_TRIAL)
      .sort((a, b) => sizeOf(b) - sizeOf(a));
    for (const path of large)
      if (await visitWithout(browser, server.url, [...withheld, path], TRIAL_MS)) withheld.push(path);
    const needed = (await visitWithout(browser, server.url, withheld, 60_000))!.paths.filter(
      (path) => !withheld.includes(path),
    );

    const small = needed.filter((path) => !large.includes(path));
    printTable(
      `First visit: printed after ${ms(visit.milliseconds)}`,
      ["Asked for before that", "Gzipped", "Needed"],
      [
        ...large.map((path) => [path, kb(sizeOf(path)), withheld.includes(path) ? "no" : "yes"]),
        [`${small.length} other files`, kb(total(small)), "counted"],
      ],
    );
    const what = "First visit, until the default example has printed";
    return [
      {
        what,
        target: "at most 500 KB gzipped needed",
        measured: kb(total(needed)),
        met: total(needed) <= 500 * 1024,
      },
    ];
  } finally {
    await server.close();
  }
};

/** The files asked for until the example printed, with an empty cache. Null if it did not print in time. */
async function visitWithout(browser: Browser, url: string, withheld: string[], timeout: number) {
  const page = await browser.newPage();
  const paths = new Set<string>();
  await page.route(`${url}**`, async (route) => {
    const path = route.request().url().slice(url.length) || "index.html";
    paths.add(path);
    if (!withheld.includes(path)) await route.continue();
  });
  try {
    const start = performance.now();
    await page.goto(url, { waitUntil: "commit" });
    await hasPrinted(page, timeout);
    return { paths: [...paths], milliseconds: performance.now() - start };
  } catch (error) {
    if (withheld.length === 0) throw error;
    return null;
  } finally {
    await page.close();
  }
}
