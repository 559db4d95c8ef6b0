import { readdirSync, readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { violationsOf } from "./support/accessibility.ts";
import { consoleOf, holdMonaco, openProject, replaceText } from "./support/page.ts";

const ALL_IDS = readdirSync("public/lessons").map((folder) => folder.slice(3));
/** The second half is tried in src/lessons/task/own-lessons.test.ts, and in own-bundler.spec.ts. */
const IDS = ALL_IDS.filter((id) => !id.startsWith("own-"));

const paneOf = (page: Page) => page.getByRole("region", { name: "Lesson", exact: true });
const checksOf = (page: Page) => paneOf(page).getByRole("list", { name: "Checks" });

/** Follows each moment on the open page of the lesson. A link becomes current only when its step was found. */
async function followMoments(page: Page, within = "") {
  const links = await paneOf(page).locator(`${within} a.lesson-moment`).all();
  for (const link of links) {
    await link.dispatchEvent("click");
    await expect(link).toHaveAttribute("aria-current", "step");
  }
}

async function expectAccessible(page: Page, selector: string) {
  expect(await violationsOf(page, selector)).toEqual([]);
}

test("every lesson of the first half: each moment exists, and the task fails at first and passes on the solution @slow", async ({
  page,
}) => {
  await holdMonaco(page);
  test.setTimeout(240_000);
  const pane = paneOf(page);
  await page.goto(`./#lesson:${IDS[0]}`);

  for (const [index, id] of IDS.entries()) {
    await test.step(id, async () => {
      await expect(pane).toContainText(`${index + 1} of ${IDS.length}`);
      await expect(pane.locator("a.lesson-moment").first()).toBeVisible();
      for (const tab of await pane.getByRole("tab").all()) {
        await tab.dispatchEvent("click");
        if ((await pane.getByRole("radio").count()) > 0) {
          await pane.getByRole("radio").first().dispatchEvent("click");
          await pane.getByRole("button", { name: "Step to the answer" }).dispatchEvent("click");
          await expect(pane.getByRole("link", { name: "See it happen" })).toHaveAttribute(
            "aria-current",
            "step",
          );
        }
        await followMoments(page);
      }
      await expect(checksOf(page)).toHaveAttribute("aria-busy", "false");
      await expect(checksOf(page)).not.toContainText("has not run");
      await expect(checksOf(page).getByRole("img", { name: "Not yet" })).not.toHaveCount(0);
      await expect(pane).not.toContainText(/Task complete|has an error/);

      await pane.getByRole("button", { name: "Solution" }).dispatchEvent("click");
      await page.getByRole("button", { name: "Open it as a separate project" }).dispatchEvent("click");
      await expect(pane.getByRole("button", { name: "Back to my work" })).toBeAttached();
      // A task about updates asks for an edit while the program runs.
      for (const edit of await pane.getByTitle("Add a comment").all()) {
        await expect(consoleOf(page)).toContainText("started");
        await edit.click();
      }
      await expect(pane).toContainText("The solution passes.");
      await followMoments(page, ".lesson-note");
      await pane.getByRole("button", { name: /Next lesson|Back to the course/ }).dispatchEvent("click");
    });
  }
  await expect(pane).toContainText(`1 of ${ALL_IDS.length - IDS.length}`);
  await page.getByRole("button", { name: "Lessons" }).click();
  await expect(page.getByRole("dialog")).toContainText(`0 of ${ALL_IDS.length} done`);
});

test("a learner predicts, peeks at the solution, solves the task, and finds it all again @slow", async ({
  page,
}) => {
  const pane = paneOf(page);
  await page.goto("./");
  await page.getByRole("button", { name: "Lessons" }).click();
  await expect(page.getByRole("dialog")).toContainText("0 of");
  await expectAccessible(page, "dialog");
  await page.getByRole("button", { name: "From source to AST" }).click();

  await pane.getByRole("link", { name: "finds that node" }).click();
  await expect(page.getByRole("status", { name: "Current step" })).toContainText("./card.js");
  await expect(page.getByRole("tab", { name: "Import records" })).toHaveAttribute("aria-selected", "true");
  await pane.getByRole("link", { name: "request", exact: true }).click();
  await expect(page.getByRole("dialog").locator("[aria-current]")).toContainText("The string in an import");
  await page.keyboard.press("Escape");

  await pane.getByRole("button", { name: "Next: Predict" }).click();
  await expect(pane).not.toContainText("A parser is not");
  await pane.getByRole("radio", { name: "Four" }).check();
  await pane.getByRole("button", { name: "Step to the answer" }).click();
  await expect(pane).toContainText("Not quite.");
  await expect(page.getByRole("status", { name: "Current step" })).toContainText("./banner.js");
  await expectAccessible(page, '[data-region="lesson"]');

  await pane.getByRole("tab", { name: "Task" }).click();
  await pane.getByRole("link", { name: "index.js" }).click();
  await replaceText(page, 'import "./banner.js";\nconsole.log("HELLO, ADA!"); // my try\n');
  await expect(checksOf(page).getByRole("img", { name: "Holds" })).toHaveCount(1);
  await expect(checksOf(page).getByRole("img", { name: "Not yet" })).toHaveCount(2);
  await pane.getByRole("button", { name: "Hint" }).click();
  await expect(pane).toContainText("renames an import");
  await expectAccessible(page, '[data-region="lesson"]');

  await pane.getByRole("button", { name: "Solution" }).click();
  await expect(page.getByRole("dialog")).toContainText("shout as loud");
  await page.getByRole("button", { name: "Open it as a separate project" }).click();
  await pane.getByRole("button", { name: "Back to my work" }).click();
  await expect(page.locator(".monaco-editor")).toContainText("my try");

  await replaceText(page, `${readFileSync("public/lessons/01-import-records/solution/src/index.js")}// mine`);
  await expect(pane).toContainText("Task complete.");
  await pane.getByRole("button", { name: "Next lesson" }).click();
  await expect(pane).toContainText("2 of");

  await page.reload();
  await page.getByRole("button", { name: "Lessons" }).click();
  await expect(page.getByRole("dialog")).toContainText("1 of");
  await page.getByRole("button", { name: "Done: From source to AST" }).click();
  await expect(page.locator(".monaco-editor")).toContainText("// mine");
  await pane.getByRole("tab", { name: "Predict" }).click();
  await expect(pane.getByRole("radio", { name: "Four" })).toBeChecked();
});

test("a stranger's lesson is only text, and a bad lesson or link says what is wrong", async ({ page }) => {
  await holdMonaco(page);
  const pane = paneOf(page);
  const fetched: string[] = [];
  page.on("request", (request) => request.url().includes("planted") && fetched.push(request.url()));
  const head = "---\nformat: 1\nid: mine\ntitle: <b>Mine</b>\nmoments: { gone: { kind: loader } }\n---\n";
  const markdown = [
    "<script>document.title = 'planted'</script>",
    "<img src='planted.png' onerror=\"document.title = 'planted'\">",
    "![a picture](planted.png) [a script](javascript:document.title='planted') [a page](https://example.com/)",
    "[a step that is not there](#gone)",
    "```task\nchecks: [{ says: <i>Prints</i>, prints: ['(a+)+$'] }]\n```",
  ].join("\n\n");
  const program = { "index.js": 'console.log("a".repeat(60) + "!");' };
  await openProject(page, { ...program, "lesson.md": head + markdown });

  await expect(pane.getByRole("heading")).toHaveText("<b>Mine</b>");
  await expect(pane).toContainText("<script>document.title");
  await expect(checksOf(page)).toContainText('<i>Prints</i> It prints "aaaa');
  await expect(pane.locator("script, img, b, i")).toHaveCount(0);
  await expect(pane.getByRole("link")).toHaveText(["a page", "a step that is not there"]);
  await expect(pane.getByRole("link").first()).toHaveAttribute("rel", "noopener noreferrer");
  await pane.getByRole("link").last().click();
  await expect(page.getByText("That step is not on the timeline now")).toBeVisible();
  expect(await page.title()).not.toBe("planted");
  expect(fetched).toEqual([]);

  await openProject(page, { ...program, "lesson.md": `${head}\n[a step](#typo)` });
  await expect(pane.getByRole("alert")).toContainText('lesson.md, line 8: A link names the moment "typo"');
  await pane.getByRole("button", { name: "Hide the lesson" }).click();
  await expect(pane).toHaveCount(0);

  await page.goto("./#lesson:knitting");
  await expect(page.getByRole("alert")).toContainText('"knitting", that is not in the course');
  await expect(consoleOf(page)).toContainText("aaaa");
});
