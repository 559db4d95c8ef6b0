import { expect, type Page, test } from "@playwright/test";
import { violationsOf } from "./support/accessibility.ts";
import { decodeLink } from "../src/project/link/link.ts";
import { createTestRegistry } from "../src/project/testing/registry.ts";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { listen } from "./support/server.ts";

const dialogOf = (page: Page) => page.getByRole("dialog", { name: "npm packages" });
const filesInAddress = (page: Page) => decodeLink(page.url()).files;

/** The site's default registry is a real one, and no test may reach it. */
async function keepToLoopback(page: Page) {
  const refused: string[] = [];
  await page.route(
    ({ hostname, protocol }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
    (route) => (refused.push(route.request().url()), route.abort()),
  );
  return refused;
}

async function chooseRegistry(page: Page, url: string) {
  await page.getByRole("button", { name: "Packages", exact: true }).click();
  await dialogOf(page).getByRole("textbox", { name: "Registry" }).fill(url);
}

test.beforeEach(({ page }) => holdMonaco(page));

test("React and lodash-es install from the site with no click, and a counter can be clicked", async ({
  page,
}) => {
  const refused = await keepToLoopback(page);
  await openProject(page, {
    "package.json": JSON.stringify({
      dependencies: { react: "^19.0.0", "react-dom": "^19.0.0", "lodash-es": "^4.17.0" },
    }),
    "src/index.jsx": `import { useState } from "react";
      import { createRoot } from "react-dom/client";
      import add from "lodash-es/add.js";
      function Counter() {
        const [count, setCount] = useState(0);
        return <button onClick={() => setCount(add(count, 1))}>Clicked {count}</button>;
      }
      createRoot(document.body.appendChild(document.createElement("div"))).render(<Counter />);`,
  });
  const preview = page.frameLocator('iframe[title="Preview"]');
  await preview.getByRole("button", { name: "Clicked 0" }).click({ timeout: 60_000 });
  await preview.getByRole("button", { name: "Clicked 1" }).click();
  await expect(preview.getByRole("button")).toHaveText("Clicked 2");
  await expect
    .poll(() => [...filesInAddress(page).keys()].sort())
    .toEqual(["glasspack-lock.json", "package.json", "src/index.jsx"]);
  expect(refused).toEqual([]);
});

test("packages install on a click, survive faults, are cached, and travel as exact versions @slow", async ({
  page,
  browser,
}) => {
  const registry = createTestRegistry([
    {
      name: "@demo/greet",
      version: "1.2.0",
      dependencies: { word: "^1.0.0" },
      scripts: { postinstall: "exit 1" },
      files: { "index.js": 'module.exports = "greet uses " + require("word");' },
    },
    ...["1.0.0", "2.0.0"].map((version) => ({ name: "word", version })),
    { name: "extra", version: "3.1.0" },
  ]);
  const { url, close } = await listen(registry.server);
  const refused = await keepToLoopback(page);
  const dialog = dialogOf(page);
  const install = dialog.getByRole("button", { name: "Install" });
  const printed = "greet uses word@1.0.0, and I use word@2.0.0";

  await openProject(
    page,
    {
      "package.json": JSON.stringify({ dependencies: { "@demo/greet": "^1.0.0", word: "^2.0.0" } }),
      ".npmrc": `registry=${url}from-the-link/`,
      "index.js":
        'import greet from "@demo/greet"; import word from "word"; console.log(`${greet}, and I use ${word}`);',
    },
    { options: { registry: `${url}from-the-link/` } },
  );
  await expect(page.getByText("needs npm packages that are not installed")).toBeVisible();
  await chooseRegistry(page, url);
  expect(registry.requests).toEqual([]);

  await test.step("each fault is named, and leaves no half install", async () => {
    const tarball = "/word/-/word-1.0.0.tgz";
    for (const [fault, message] of [
      ["error", "status 500"],
      ["cut", "the connection broke off"],
      ["tampered", "word@1.0.0 failed its integrity check"],
    ] as const) {
      registry.faults.set(tarball, fault);
      await install.click();
      await expect(dialog.getByRole("alert")).toContainText(message);
      await expect(dialog.getByText("not installed", { exact: true })).toHaveCount(2);
    }
    await page.context().setOffline(true);
    await install.click();
    await expect(dialog.getByRole("alert")).toContainText("you are offline");
    await page.context().setOffline(false);

    registry.faults.set(tarball, "silent");
    await install.click();
    await expect(dialog.getByRole("progressbar")).toBeVisible();
    await dialog.getByRole("button", { name: "Cancel" }).click();
    expect(filesInAddress(page).has("glasspack-lock.json")).toBe(false);
    registry.faults.clear();
  });

  await install.click();
  await expect(dialog).toContainText("3 packages installed");
  expect(await violationsOf(page, "dialog")).toEqual([]);

  await test.step("a package is added by name, and an unknown one changes nothing", async () => {
    const field = dialog.getByRole("textbox", { name: "Add a package" });
    await field.fill("no-such-package");
    await field.press("Enter");
    await expect(dialog.getByRole("alert")).toContainText('no package named "no-such-package"');
    await field.fill("extra");
    await field.press("Enter");
    await expect(dialog.getByRole("row")).toHaveText([/Package/, /@demo\/greet/, "extra^3.1.03.1.0", /word/]);
    await dialog.getByRole("button", { name: "Remove extra" }).click();
    await expect(dialog).toContainText("3 packages installed");
    await page.keyboard.press("Escape");
    await expect(consoleOf(page)).toContainText(printed);
  });

  await expect.poll(() => filesInAddress(page).get("glasspack-lock.json") ?? "extra").not.toContain("extra");
  const link = page.url();
  expect([...filesInAddress(page).keys()].filter((path) => path.startsWith("node_modules"))).toEqual([]);
  expect(filesInAddress(page).get("glasspack-lock.json")).not.toContain("127.0.0.1");
  expect(registry.requests.filter((path) => path.includes("from-the-link"))).toEqual([]);

  await test.step("after a reload they come from the cache, with no click", async () => {
    registry.requests.length = 0;
    await page.reload();
    await expect(consoleOf(page)).toContainText(printed);
    expect(registry.requests).toEqual([]);
  });

  await test.step("another browser gets the same versions, though newer ones are out", async () => {
    registry.packages.push({ name: "word", version: "1.9.0" }, { name: "word", version: "2.9.0" });
    const other = await browser.newPage();
    await keepToLoopback(other);
    await other.goto(link);
    await chooseRegistry(other, url);
    await other.keyboard.press("Escape");
    await other.getByRole("button", { name: "Install", exact: true }).click();
    await expect(dialogOf(other)).toContainText("3 packages installed");
    await other.keyboard.press("Escape");
    await expect(consoleOf(other)).toContainText(printed);
    await other.close();
  });
  expect(refused).toEqual([]);
  await close();
});
