import { expect, test } from "@playwright/test";
import { consoleOf, openFile, openProject, replaceText } from "./support/page.ts";
import { previewOf } from "./support/sandbox.ts";

test("an accepted update keeps the program's state, and any other reloads it", async ({ page }) => {
  await openProject(
    page,
    {
      "src/index.js": `import "./style.css";
        import "./other.js";
        import { label } from "./view.js";
        let clicks = 0;
        const button = document.body.appendChild(document.createElement("button"));
        const draw = () => (button.textContent = label(clicks));
        button.onclick = () => { clicks++; draw(); };
        draw();
        module.hot.accept("./view.js", draw);`,
      "src/view.js": 'import { word } from "./word.js"; export const label = (n) => word(n) + " " + n;',
      "src/word.js": 'export const word = () => "clicks";',
      "src/other.js": "export {};",
      "src/style.css": "button { color: rgb(1, 1, 1); }",
    },
    { options: { hot: true }, view: { file: "src/word.js" } },
  );
  const button = previewOf(page).getByRole("button");
  const note = page.locator(".run-note");
  await button.click();
  await expect(button).toHaveText("clicks 1");

  // A slip on the way loses nothing either.
  await replaceText(page, "export const word = (");
  await expect(note).toContainText("The build has errors");
  await replaceText(
    page,
    'export function word(n) {\nif (n === 2) throw new Error("two");\nreturn "taps"; }',
  );
  await expect(button).toHaveText("taps 1");
  await expect(note).toHaveText("Hot update of ./src/word.js, accepted by ./src/index.js.");

  await button.click();
  await expect(consoleOf(page).getByRole("link")).toHaveText([
    /word.js:2:/,
    /view.js:1:/,
    /index.js:6:/,
    /index.js:7:/,
  ]);

  await openFile(page, "src/style.css");
  await replaceText(page, "button { color: rgb(2, 2, 2); }");
  await expect(button).toHaveCSS("color", "rgb(2, 2, 2)");
  await expect(previewOf(page).locator("link")).toHaveCount(1);
  await button.click();
  await expect(button).toHaveText("taps 3");

  await openFile(page, "src/other.js");
  await replaceText(page, "export const changed = true;");
  await expect(note).toHaveText(
    "Reloaded. The update reached the entry ./src/index.js, and no module accepted it.",
  );
  await expect(button).toHaveText("taps 0");
});
