import type { Browser, Page } from "@playwright/test";
import { existingFolder } from "../../src/cli/folder.ts";
import { createPlaygroundServer } from "../../src/cli/playground-server.ts";
import { listen, type RunningServer } from "../support/server.ts";
import type { Bench } from "./bench.ts";

const QUIET_MS = 1500;

/** As `glasspack serve` does. */
export async function serveFolder({ site }: Bench, path: string): Promise<RunningServer> {
  return listen(createPlaygroundServer({ site: await site(), folder: existingFolder(path) }));
}

/** A page that lists the duration of each long task of its thread in `longTasks`. */
export async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(`if (window === top) {
    window.longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  }`);
  return page;
}

/** Waits until the page has gone a while with no change to its text or its elements. */
export async function settle(page: Page): Promise<void> {
  await page.evaluate(`new Promise((resolve) => {
    const done = () => resolve(observer.disconnect());
    let timer = setTimeout(done, ${QUIET_MS});
    const observer = new MutationObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(done, ${QUIET_MS});
    });
    observer.observe(document.body, { childList: true, characterData: true, subtree: true });
    setTimeout(done, 30_000);
  })`);
}

export async function hasPrinted(page: Page, timeout: number, text = "Hello"): Promise<void> {
  const log = `document.querySelector('[role="log"][aria-label="Console"]')`;
  await page.waitForFunction(`${log}?.textContent.includes(${JSON.stringify(text)})`, null, { timeout });
}
