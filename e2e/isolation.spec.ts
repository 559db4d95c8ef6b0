import { createServer } from "node:http";
import { chromium, expect, test, type Page } from "@playwright/test";
import { launchOptions } from "./support/chromium.ts";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { expectLines, previewOf } from "./support/sandbox.ts";
import { listen, SITE_URL } from "./support/server.ts";

/** Source text for `attempt(name, action)`, which says whether the action worked. */
const ATTEMPT = `const attempt = async (name, action) => {
  try { await action(); return name + " open"; } catch { return name + " refused"; }
};`;

test.beforeEach(({ page }) => holdMonaco(page));

test("neither a program nor its config reaches the page, its storage or the network", async ({ page }) => {
  const requests: string[] = [];
  const http = createServer((request, response) => {
    requests.push(request.url!);
    response.setHeader("access-control-allow-origin", "*").end();
  });
  const server = await listen(http);
  const url = server.url;

  await openProject(page, {
    "glasspack.config.js": `${ATTEMPT}
      module.exports = async () => {
        console.log("origin " + self.origin, ...(await Promise.all([
          attempt("page", () => document.title),
          attempt("indexedDB", () => indexedDB.open("saved")),
          attempt("caches", () => caches.keys()),
          attempt("fetch", () => fetch("${url}config")),
          attempt("script", () => importScripts("${url}config.js")),
        ])));
        postMessage({ type: "failure", id: 2, error: "forged" });
        return {};
      };`,
    "index.html": `<link rel="prefetch" href="${url}prefetch"><link rel="stylesheet" href="${url}style">
      <meta http-equiv="refresh" content="0; url=${url}refresh"><img alt="" src="${url}image">
      <iframe src="${url}frame"></iframe><a href="${url}link">link</a>
      <form action="${url}form"><button>send</button></form><button id="leave">leave</button>`,
    "src/index.js": `${ATTEMPT}
      document.querySelector("#leave").onclick = () => (location.href = "${url}leave");
      document.querySelector("form").onsubmit = () => console.log("submit handled");
      navigator.sendBeacon("${url}beacon");
      Promise.all([
        attempt("page", () => parent.document.title),
        attempt("top", () => (top.location.href = "${url}top")),
        attempt("popup", () => open("${url}popup").closed),
        attempt("localStorage", () => localStorage.length),
        attempt("indexedDB", () => indexedDB.open("saved")),
        attempt("cookie", () => document.cookie),
        attempt("fetch", () => fetch("${url}fetch")),
        attempt("rtc", () => new RTCPeerConnection()),
      ]).then((results) => console.log("origin " + origin, ...results));`,
  });

  await expect(page.locator(".run-printed pre")).toHaveText(
    "origin null page refused indexedDB refused caches refused fetch refused script refused",
  );
  await expect(consoleOf(page)).toContainText(
    "origin null page refused top refused popup refused localStorage refused indexedDB refused cookie refused fetch refused rtc refused",
  );
  await expect(page.getByTitle("Preview")).toHaveAttribute("sandbox", "allow-scripts");
  await expect(consoleOf(page)).toContainText("The sandbox has no network");

  await previewOf(page).getByRole("link").click();
  await expect(consoleOf(page)).toContainText("does not follow links");
  await previewOf(page).getByRole("button", { name: "send" }).click();
  await expect(consoleOf(page)).toContainText("submit handled");
  await previewOf(page).getByRole("button", { name: "leave" }).click();
  await expect(page.getByText("tried to leave its page")).toBeVisible();

  expect(requests).toEqual([]);
  // The server is there to be reached, by whatever is allowed to.
  await page.evaluate((address) => fetch(`${address}page`), url);
  expect(requests).toEqual(["/page"]);
  await server.close();
});

test("a worker that fails to start, or never answers, is started again", async ({ page }) => {
  await page.addInitScript(() => {
    if (self === top || origin === "null") return;
    const lost = ["data:text/javascript,throw 1", "data:text/javascript,"];
    self.Worker = new Proxy(Worker, {
      construct: (target, [url]) => new target(lost.shift() ?? url),
    });
  });
  await openProject(page, { "src/index.js": 'console.log("built")' });
  await expectLines(page, ["built"]);
});

async function survivesLoop(page: Page, loop: string): Promise<void> {
  await openProject(page, { "src/index.js": `console.log("before");\n${loop}` });
  await expectLines(page, ["before", /^Stopped: the program ran for 2 seconds/]);
  await openProject(page, { "src/index.js": 'console.log("the next run")' });
  await expectLines(page, ["the next run"]);
}

test("an endless loop is stopped, and the next run works", async ({ page }) => {
  await survivesLoop(page, "for (;;) try { while (true); } catch {}");
});

test("so it is without process isolation, for promises and eval too @slow", async () => {
  const browser = await chromium.launch(launchOptions(["--disable-site-isolation-trials"]));
  const page = await browser.newPage({ baseURL: SITE_URL });
  await survivesLoop(page, "const again = () => Promise.resolve().then(again); again();");
  await survivesLoop(page, 'eval("for (;;);");');
  await browser.close();
});

test("a hang that no guard can reach leaves the page and the compiler working", async ({ page }) => {
  await openProject(page, { "src/index.js": 'console.log("before"); /(a+)+$/.test("a".repeat(60) + "b");' });
  await expectLines(page, ["before"]);
  await openProject(page, { "src/index.js": 'console.log("the next run")' });
  await expectLines(page, ["the next run"]);
});
