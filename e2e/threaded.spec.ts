import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, type Page } from "@playwright/test";
import { LAZY } from "../src/bundlers/published/testing/projects.ts";
import { createPlaygroundServer } from "../src/cli/playground-server.ts";
import { downloadBundler, test } from "./support/bundlers.ts";
import { consoleOf, holdMonaco, linkHash, openProject } from "./support/page.ts";
import { expectSameAsInNode } from "./support/same-as-in-node.ts";
import { expectLines } from "./support/sandbox.ts";
import { listen, serveSite, SITE, SITE_URL } from "./support/server.ts";

const ROLLDOWN = { name: "rolldown", version: "1.5.1" } as const;
const RSPACK = { name: "rspack", version: "2.3.7" } as const;
const PACKAGES = {
  rolldown: ["rolldown@1.5.1", "@rolldown/binding-wasm32-wasi@1.5.1"],
  rspack: ["@rspack/core@2.3.7", "@rspack/binding-wasm32-wasi@2.3.7"],
};

test.beforeEach(({ page }) => holdMonaco(page));

function expectRan(page: Page): Promise<void> {
  return expect(consoleOf(page)).toContainText(/Hello, Zoë.*lazy 12/s, { timeout: 60_000 });
}

function serviceWorkerScopes(page: Page): Promise<string[]> {
  return page.evaluate(async () =>
    (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope),
  );
}

test("Rspack builds a lazy chunk as in Node, on a host with no headers and with no reload @slow", async ({
  page,
  registry,
}) => {
  await registry.publish(...PACKAGES.rspack);
  let loads = 0;
  page.on("load", () => loads++);
  const files = { ...LAZY, "src/index.js": `${LAZY["src/index.js"]}console.log(__rspack_version__);` };
  await openProject(page, files, { bundler: RSPACK });
  await downloadBundler(page);
  await expect(consoleOf(page)).toContainText(/Hello, Zoë.*2\.3\.7.*lazy 12/s, { timeout: 60_000 });
  await expectSameAsInNode(page, RSPACK, files);
  expect(loads).toBe(1);
});

for (const bundler of [{ name: "rollup" }, { name: "esbuild" }, { name: "webpack" }, ROLLDOWN, RSPACK]) {
  const packages = PACKAGES[bundler.name];
  test(`under ${bundler.name}, a config reaches neither the page, its storage nor a server${packages ? " @slow" : ""}`, async ({
    page,
    registry,
  }) => {
    const requests: string[] = [];
    const server = await listen(
      createServer((request, response) => {
        requests.push(request.url!);
        // All that an isolated frame would ask of it, so that only the fence stands in the way.
        const headers = {
          "access-control-allow-origin": "*",
          "cross-origin-resource-policy": "cross-origin",
        };
        response.writeHead(200, { ...headers, "content-type": "text/javascript" }).end();
      }),
    );
    const config = `const attempt = async (name, action) => {
        try { await action(); return name + " open"; } catch { return name + " refused"; }
      };
      const inThread = (code) => new Promise((resolve, reject) => {
        const source = code + ".then(() => postMessage(true), () => postMessage(false))";
        const thread = new Worker(URL.createObjectURL(new Blob([source])));
        thread.onmessage = ({ data }) => (data ? resolve() : reject());
        thread.onerror = reject;
      });
      console.log("origin " + self.origin, ...(await Promise.all([
        attempt("page", () => document.title),
        attempt("indexedDB", () => indexedDB.open("saved")),
        attempt("caches", () => caches.keys()),
        attempt("files", () => navigator.storage.getDirectory()),
        attempt("fetch", () => fetch("${server.url}fetch")),
        attempt("script", () => importScripts("${server.url}script.js")),
        attempt("thread", () => inThread('fetch("${server.url}thread")')),
      ])));
      throw new Error("Nothing to build.");`;

    if (packages) await registry.publish(...packages);
    await openProject(page, { "src/index.js": "", [`${bundler.name}.config.mjs`]: config }, { bundler });
    if (packages) await downloadBundler(page);
    await expect(page.locator(".run-printed pre")).toHaveText(
      "origin null page refused indexedDB refused caches refused files refused fetch refused script refused thread refused",
      { timeout: 60_000 },
    );
    expect(requests).toEqual([]);
    await page.evaluate((address) => fetch(`${address}page`), server.url);
    expect(requests).toEqual(["/page"]);
    await server.close();
  });
}

test("the command's server needs no service worker, and a hung Preview stalls no build @slow", async ({
  page,
  registry,
}) => {
  await registry.publish(...PACKAGES.rolldown);
  const server = await listen(createPlaygroundServer({ site: SITE }));
  const hanging = { "src/index.js": 'console.log("before"); /(a+)+$/.test("a".repeat(60) + "b");' };
  await page.goto(server.url + linkHash({ "src/index.js": "" }, { bundler: ROLLDOWN }));
  await downloadBundler(page);
  await page.goto(server.url + linkHash(hanging, { bundler: ROLLDOWN }));
  await expectLines(page, ["before"]);
  await page.goto(server.url + linkHash(LAZY, { bundler: ROLLDOWN }));
  await expectRan(page);
  expect(await serviceWorkerScopes(page)).toEqual([]);
  await server.close();
});

test("the service worker comes with the first threaded build, and a changed site is seen at once @slow", async ({
  page,
  registry,
}, testInfo) => {
  await registry.publish(...PACKAGES.rolldown);
  const site = testInfo.outputPath("site");
  cpSync(SITE, site, { recursive: true });
  const server = await serveSite(site);
  await page.goto(server.url + linkHash(LAZY, { bundler: ROLLDOWN }));
  await expectRan(page);
  expect(await serviceWorkerScopes(page)).toEqual([]);
  await downloadBundler(page);
  await expect.poll(() => serviceWorkerScopes(page)).toEqual([`${server.url}isolated/`]);

  // Firefox needs the page itself under it, which is the harder case.
  await page.evaluate(async () => {
    await navigator.serviceWorker.register("isolation-headers.js");
    await navigator.serviceWorker.ready;
  });
  for (const title of ["Second", "Third"]) {
    for (const path of [`${site}/index.html`, `${site}/isolated/frame.html`])
      writeFileSync(path, readFileSync(path, "utf8").replace("<title>", `<meta name="${title}"><title>`));
    for (const path of ["isolated/frame.html", ""]) {
      await page.goto(server.url + path);
      await expect(page.locator(`meta[name=${title}]`)).toBeAttached();
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    }
  }
  expect(await page.evaluate(() => caches.keys())).toEqual([]);
  await server.close();
});

test("an embed on another site says why it cannot, and offers the full page", async ({ page }) => {
  const source = `${SITE_URL}?embed${linkHash(LAZY, { bundler: ROLLDOWN })}`;
  const blog = await listen(
    createServer((_request, response) =>
      response
        .setHeader("content-type", "text/html")
        .end(`<iframe width="1200" height="800" src="${source}"></iframe>`),
    ),
  );
  await page.goto(blog.url.replace("127.0.0.1", "localhost"));
  const embed = page.frameLocator("iframe");
  await expect(embed.getByText(/Rolldown needs threads .* embedded in another site/).first()).toBeVisible();
  const [full] = await Promise.all([
    page.context().waitForEvent("page"),
    embed.getByRole("button", { name: "Open it in the full page" }).first().click(),
  ]);
  await expect(full).toHaveURL((url) => url.href.startsWith(`${SITE_URL}#v1:`));
  await blog.close();
});
