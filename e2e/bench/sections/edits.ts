import type { Browser, Page } from "@playwright/test";
import { linkHash, replaceText } from "../../support/page.ts";
import { serveSite } from "../../support/server.ts";
import type { Section } from "../bench.ts";
import { hasPrinted, newPage, settle } from "../playground.ts";
import { mb, printTable } from "../report.ts";
import { heapOf, liveTargets } from "../targets.ts";

/** The editor keeps its undo history, and the engine goes on compiling hot code. */
const MOST_GROWTH = 0.1;

const entryText = (edit: number) =>
  `import { describe } from "./describe.js";\nconsole.log(describe(${edit}));\n`;
const FILES = {
  "src/index.js": entryText(0),
  "src/describe.js": "export const describe = (edit) => `edit ${edit}.`;\n",
};

export const edits: Section = async ({ browser, site, edits: count }) => {
  const server = await serveSite(await site());
  const page = await newPage(browser);
  try {
    await page.goto(server.url + linkHash(FILES, { view: { file: "src/index.js" } }));
    const marks = [0.2, 0.6, 1].map((share) => Math.ceil(count * share));
    const samples = [];
    for (let edit = 1; edit <= count; edit++) {
      await replaceText(page, entryText(edit));
      await hasPrinted(page, 60_000, `edit ${edit}.`);
      if (marks.includes(edit)) samples.push({ edit, ...(await sample(browser, page)) });
    }

    const counted = ["frames", "workers", "models"] as const;
    printTable(
      `${count} edits in a row`,
      ["After edit", "Heap of page, frames and workers", "DOM nodes", "Frames", "Workers", "Editor models"],
      samples.map((row) =>
        [row.edit, mb(row.heap), row.nodes, ...counted.map((key) => row[key])].map(String),
      ),
    );
    const [first, last] = [samples[0], samples.at(-1)!];
    const left = counted.map((key) => last[key] - first[key]);
    return [
      {
        what: `${count} edits in a row: memory`,
        target: `flat (at most ${MOST_GROWTH * 100}% more than after edit ${first.edit})`,
        measured: `${mb(first.heap)} to ${mb(last.heap)}`,
        met: last.heap <= first.heap * (1 + MOST_GROWTH),
      },
      {
        what: `${count} edits in a row: left behind`,
        target: "no frames, workers or editor models",
        measured: counted.map((key, index) => `${left[index]} ${key}`).join(", "),
        met: left.every((amount) => amount <= 0),
      },
    ];
  } finally {
    await page.close();
    await server.close();
  }
};

async function sample(browser: Browser, page: Page) {
  await settle(page);
  const targets = await liveTargets(browser);
  let heap = 0;
  for (const target of targets) heap += (await heapOf(browser, target)).kept;

  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send("Memory.getDOMCounters");
  // The page does not expose Monaco, so its models are looked for in the heap, disposed ones included.
  const { result: prototype } = await session.send("Runtime.evaluate", { expression: "Object.prototype" });
  const { objects } = await session.send("Runtime.queryObjects", { prototypeObjectId: prototype.objectId! });
  const { result } = await session.send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration: `function () {
      return this.filter((object) => { try { return Object.hasOwn(object, "_associatedResource"); } catch {} }).length;
    }`,
  });
  await session.detach();
  if (!result.value) throw new Error("No editor model was found: Monaco's fields must have changed.");
  const workers = targets.filter(({ type }) => type === "worker").length;
  return { heap, nodes, frames: page.frames().length - 1, workers, models: result.value as number };
}
