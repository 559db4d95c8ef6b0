// Playwright drives only its own patched Firefox, so this goes through Puppeteer to the one that people use.

import { createServer } from "node:http";
import { expect, test } from "@playwright/test";
import type { Page } from "puppeteer-core";
import { LAZY } from "../src/bundlers/published/testing/projects.ts";
import { createTestRegistry } from "../src/project/testing/registry.ts";
import { findBrowser } from "../tooling/browsers.ts";
import { withFirefox } from "./support/firefox.ts";
import { type Files, type LinkExtras, linkHash } from "./support/page.ts";
import { publishedPackages } from "./support/published-packages.ts";
import { listen, SITE_URL } from "./support/server.ts";

const FIREFOX = findBrowser("Firefox");
test.skip(FIREFOX === undefined, "There is no Firefox on PATH or in GLASSPACK_FIREFOX.");

const CONSOLE = '[role="log"][aria-label="Console"]';

async function expectText(page: Page, selector: string, text: RegExp, timeout = 40_000) {
  // `$eval` takes several calls, and a reload between them fails outside its promise.
  const read = () =>
    page.evaluate((one) => document.querySelector(one)?.textContent ?? "", selector).catch(() => "");
  await expect.poll(read, { timeout, intervals: [200] }).toMatch(text);
}

async function open(page: Page, files: Files, extras?: LinkExtras) {
  await page.evaluate((hash) => void (location.hash = hash), linkHash(files, extras));
}

test("Firefox builds and runs, saves, shares, guards, fences and runs Rollup", async () => {
  test.slow();
  await withFirefox(FIREFOX!, async (browser) => {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(String(error)));

    await test.step("a link is built and run, with its lazy chunk", async () => {
      await page.goto(SITE_URL + linkHash(LAZY));
      await expectText(page, CONSOLE, /Hello, Zoë.*lazy 12/s);
      await expectText(page, '[aria-label="Modules"]', /src\/index\.js/);
    });

    await test.step("an edit is saved, and the address is a link to it", async () => {
      const before = page.url();
      await page.waitForSelector(".monaco-editor .view-line", { timeout: 60_000 });
      await page.click(".monaco-editor");
      await page.keyboard.type(" console.log(6 * 7);");
      await expectText(page, CONSOLE, /42/);
      const address = () => page.evaluate(() => location.href);
      await expect.poll(address).not.toBe(before);

      await page.goto(SITE_URL);
      await expectText(page, CONSOLE, /42/);
      await expect.poll(address).toContain("#v1:");
      const stranger = await browser.createBrowserContext();
      const theirs = await stranger.newPage();
      await theirs.goto(await address());
      await expectText(theirs, CONSOLE, /42/);
      await stranger.close();
    });

    await test.step("an endless loop is stopped", async () => {
      await open(page, { "index.js": 'console.log("before"); for (;;) try { while (true); } catch {}' });
      await expectText(page, CONSOLE, /before.*Stopped: the program ran for 2 seconds/s);
    });

    await test.step("neither a program nor its config reaches the page, its storage or the network", async () => {
      const requests: string[] = [];
      const server = await listen(
        createServer((request, response) => {
          requests.push(request.url!);
          response.setHeader("access-control-allow-origin", "*").end();
        }),
      );
      const attempts = (...actions: string[]) =>
        `Promise.allSettled([${actions.map((action) => `async () => ${action}`)}].map((action) => action()))
          .then((results) => console.log("origin " + origin, ...results.map(({ status }) => status)))`;
      const common = ['indexedDB.open("saved")', `fetch("${server.url}fetch")`];
      await open(page, {
        "glasspack.config.js": `module.exports = () =>
          ${attempts(...common, `importScripts("${server.url}script")`)}.then(() => ({}));`,
        "index.html": `<img alt="" src="${server.url}image"><link rel="prefetch" href="${server.url}prefetch">
          <iframe src="${server.url}frame"></iframe>`,
        "src/index.js": attempts(...common, "parent.document.title", "localStorage.length"),
      });
      await expectText(page, ".run-printed pre", /^origin null( rejected){3}$/);
      await expectText(page, CONSOLE, /origin null( rejected){4}/);
      // The server is there to be reached, by whatever is allowed to.
      await page.evaluate(async (url) => void (await fetch(`${url}page`)), server.url);
      await server.close();
      expect(requests).toEqual(["/page"]);
    });

    await test.step("Rollup builds", async () => {
      await open(page, { ...LAZY, "rollup.config.mjs": configOf("rollup") }, { bundler: { name: "rollup" } });
      await expectText(page, CONSOLE, /by 4\.\d+.*Hello, Zoë.*lazy 12/s);
    });
    // Firefox reports what the fence refused as errors of the page.
    expect(errors.filter((error) => !/Content-Security-Policy.* at http:/.test(error))).toEqual([]);
  });
});

function configOf(name: string) {
  return `import { VERSION } from "${name}";
    export default { input: "src/index.js", output: { dir: "dist", intro: \`console.log("by \${VERSION}");\` } };`;
}

test("Firefox reloads once to run Rolldown's threads @slow", async () => {
  test.slow();
  const packages = await publishedPackages(["rolldown@1.5.1", "@rolldown/binding-wasm32-wasi@1.5.1"]);
  const registry = await listen(createTestRegistry(packages).server);
  await withFirefox(FIREFOX!, async (browser) => {
    const page = await browser.newPage();
    await page.goto(SITE_URL);
    await page.evaluate((url) => localStorage.setItem("glasspack.registry", url), registry.url);
    const files = { ...LAZY, "rolldown.config.mjs": configOf("rolldown") };
    await open(page, files, { bundler: { name: "rolldown", version: "1.5.1" } });
    await page.locator(".download-bar .button-primary").click();
    await expectText(page, CONSOLE, /by 1\.5\.1.*Hello, Zoë.*lazy 12/s, 120_000);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  }).finally(registry.close);
});
