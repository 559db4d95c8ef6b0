import { expect, test } from "vitest";
import { planNativeRun } from "../../bundlers/run/native-program.ts";
import { recordBuild, recordTimeline } from "../../state/timeline/testing/record-timeline.ts";
import { momentAt } from "../../state/timeline/timeline.ts";
import { momentWords } from "./step-words.ts";

const FILES = {
  "index.html":
    '<link rel="stylesheet" href="a.css"><img src="a.png"><script type="module" src="/main.js"></script><script type="module">console.log(2)</script>',
  "main.js": 'import { a } from "./b.module.css"; import text from "./a.css?inline"; console.log(a, text);',
  "a.css": "a { x: url(a.png) }",
  "b.module.css": ".a {}",
  "a.png": "",
  "public/robots.txt": "",
};

test.each(["development", "production"] as const)("the steps of a page have words: %s", async (mode) => {
  const timeline = await recordTimeline(FILES, { mode });
  const text = Array.from({ length: timeline.steps.length }, (_, index) =>
    Object.values(momentWords(momentAt(timeline, index))).join(" "),
  ).join("\n");
  for (const words of [
    "Parse `index.html` as a page",
    "`index.html` runs the module script `./main.js`",
    "Cut `index.html?script=1` out of its page",
    "Make the names in `b.module.css?styles` local",
    "exports its text",
    "Render the CSS of `a.css`",
    "Copy `robots.txt` as it is",
  ])
    expect(text).toContain(words);
  expect(text).not.toMatch(/require\(\)|Drop `(?:index\.html|a\.png)`/);
});

test("a native run starts a page's scripts", async () => {
  const { build } = await recordBuild({ ...FILES, "main.js": "" });
  expect(planNativeRun(build)).toMatchObject({ native: { entries: ["main.js", "index.html?script=1"] } });
});
