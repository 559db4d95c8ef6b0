import { createServer } from "node:http";
import { expect, test } from "@playwright/test";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { expectLines, previewOf } from "./support/sandbox.ts";
import { listen } from "./support/server.ts";

test("workers run in the Preview, inside its fence and its guard", async ({ page }) => {
  const heard: string[] = [];
  const server = await listen(
    createServer((request, response) => {
      heard.push(request.url!);
      response.end();
    }),
  );
  await holdMonaco(page);
  await openProject(page, {
    "index.html": "<button>Spin</button>",
    "src/index.js": `const ask = (worker, data) => new Promise((resolve) => {
        worker.onmessage = worker.onerror = (event) => resolve(event.data ?? event.message);
        worker.postMessage(data);
      });
      const outer = new Worker(new URL("./outer.js", import.meta.url), { type: "module" });
      console.log(await ask(outer, 2));
      console.log(await ask(new Worker(new URL("./classic.js", import.meta.url))));
      const text = new Blob(["onmessage = () => { throw new Error('thrown'); }"]);
      console.log("heard", await ask(new Worker(URL.createObjectURL(text))));
      try { new SharedWorker(new URL("./classic.js", import.meta.url)); } catch (error) { console.log(error.message); }
      document.querySelector("button").onclick = () => outer.postMessage("spin");`,
    "src/outer.js": `import { twice } from "./twice.js";
      onmessage = async ({ data }) => {
        while (data === "spin");
        console.log(Object.defineProperty({ deep: 1 }, "unlisted", { value: "opened" }));
        const inner = new Worker(new URL("./inner.js", import.meta.url));
        inner.onmessage = (event) => postMessage(twice(event.data));
        inner.postMessage(twice(data));
      };`,
    "src/inner.js": 'onmessage = async ({ data }) => postMessage((await import("./twice.js")).twice(data));',
    "src/twice.js": "export const twice = (n) => n * 2;",
    "src/classic.js": `onmessage = async () => {
        const own = await (await fetch(new URL("./own.txt", import.meta.url))).text();
        postMessage([own, await fetch("${server.url}").catch(() => "refused")].join());
      };`,
    "src/own.txt": "served",
  });
  const lines = consoleOf(page);
  for (const line of [
    /^16$/,
    "served,refused",
    "The sandbox has no network",
    /heard.*thrown/,
    "cannot start a SharedWorker",
  ])
    await expect(lines.getByText(line).first()).toBeVisible();
  expect(heard).toEqual([]);
  await server.close();

  await expect(lines).not.toContainText("opened");
  await lines.getByText("deep").first().click();
  await expect(lines).toContainText("opened");

  const before = page.workers().length;
  await previewOf(page).getByRole("button").click();
  await expect(lines).toContainText("a worker ran for 2 seconds without a pause");
  await expect(lines.getByText(/outer\.js:3/).first()).toBeVisible();
  await expect.poll(() => page.workers().length).toBeLessThan(before);
});

test("a worker that is an ES module gets its first message after an await", async ({ page }) => {
  await holdMonaco(page);
  const files = {
    "src/index.js": `const worker = new Worker(new URL("./job.js", import.meta.url));
      worker.onmessage = ({ data }) => console.log(data);
      worker.postMessage(1);`,
    "src/job.js": `const { data } = await new Promise((resolve) => (onmessage = resolve));
      postMessage(data + (await import("./lazy.js")).n);`,
    "src/lazy.js": "export const n = 2;",
  };
  await openProject(page, files, { options: { mode: "production", output: { module: true } } });
  await expectLines(page, ["3"]);
});
