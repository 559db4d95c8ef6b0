import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { consoleOf, focusEditor, holdMonaco, replaceText } from "./support/page.ts";

const FOLDER = new URL("../public/examples/", import.meta.url);

/** What each example prints, in order. */
const PRINTS: Record<string, string[]> = {
  hello: ["Hello, World!"],
  "diamond-and-cycle": [
    "config.js runs",
    "Welcome to the shop. Thanks for visiting the shop.",
    "10 is even: true",
  ],
  "live-bindings": ["the import: 2", "a copy: 0", "the default export: 0"],
  "top-level-await": [
    "user.js starts to wait",
    "banner.js does not wait",
    "user.js has its user",
    "index.js greets Ada",
  ],
  commonjs: ["double: 42", "area: 12.56", "default: the default export"],
  "package-resolution": ["the browser condition of exports", "swapped by the browser field", "VERSION 1.0!"],
  "typescript-jsx": ["3 planets drawn"],
  "tree-shaking": ["maths.js has a side effect", "7 squared is 49"],
  "lodash-shaken": ["shaken-not-stirred", "1,2 | 3,4 | 5"],
  "lazy-chunks": ["Good morning"],
  "split-chunks": ["Orders: 2 tea, 1 cake", "Stock: 40 tea, 6 cake"],
  "config-file": ["*** Version 2.1 ***"],
  loader: ["tea: 40", "cake: 6"],
  plugin: ["Stamped by a plugin", "The program itself"],
  "css-and-assets": ["padding: 16px"],
  "source-maps": ["age: 36", '"ancient" is not an age', "parse-age.ts:6"],
  "hot-update": ["started"],
  "compare-bundlers": ["signing in", "spinner shown", "signed in", "page ready"],
  shrink: ["prices loaded", "banner drawn", "2 tea, 1 cake: $8.75"],
  bisect: ["opening hours: 9 to 17"],
  "react-counter": ["React is rendering"],
};

test("every example builds cleanly and prints what it should, and the broken one can be repaired @slow", async ({
  page,
}) => {
  expect([...Object.keys(PRINTS), "repair"].sort()).toEqual(readdirSync(FOLDER).sort());
  const problems = page.getByRole("region", { name: "Problems" });
  const preview = page.frameLocator('iframe[title="Preview"]');

  async function open(slug: string) {
    const { title } = JSON.parse(readFileSync(new URL(`${slug}/example.json`, FOLDER), "utf8"));
    await page.getByRole("button", { name: "Examples" }).click();
    await page.getByRole("menuitem", { name: title, exact: true }).click();
  }

  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(/compiler-(babel|languages)-/.exec(request.url())?.[1] ?? ""));
  const releaseMonaco = await holdMonaco(page);
  await page.goto("./");
  await expect(preview.getByRole("heading")).toHaveText("Hello, World!");
  await expect(page.getByRole("complementary", { name: "What to try" })).toContainText('Change "world"');

  for (const [slug, lines] of Object.entries(PRINTS)) {
    await test.step(slug, async () => {
      if (slug !== "hello") await open(slug);
      const pattern = lines.map((line) => line.replaceAll(/[.*|$]/g, "\\$&")).join(".*");
      await expect(consoleOf(page)).toContainText(new RegExp(pattern, "s"));
      await expect(problems).toHaveCount(0);
      if (slug === "hello") expect(fetched).not.toContain("languages");
    });
  }
  // TypeScript and React have printed, without Babel's transforms.
  expect(new Set(fetched.filter(Boolean))).toEqual(new Set(["languages"]));

  await preview.getByRole("button", { name: "Clicked 0 times" }).click();
  await expect(preview.getByRole("button")).toHaveText("Clicked 1 times");

  releaseMonaco();
  for (const name of ["node_modules", "react", "index.js"]) {
    await page.getByRole("treeitem", { name, exact: true }).click();
  }
  await focusEditor(page);
  await page.keyboard.type("x");
  await expect(page.getByText("This file belongs to an installed package.").first()).toBeVisible();

  await open("repair");
  await expect(problems).toContainText("2 errors");
  await replaceText(
    page,
    readFileSync(new URL("repair/src/index.js", FOLDER), "utf8").replaceAll("Prise", "Price"),
  );
  await expect(problems).toContainText("1 error");
  await problems.getByRole("link").click();
  await replaceText(
    page,
    readFileSync(new URL("repair/src/basket.js", FOLDER), "utf8").replace("prises", "prices"),
  );
  await expect(consoleOf(page)).toContainText("To pay: $5.75");
});
