import { expect, test } from "vitest";
import { Outbox } from "./frame/outbox.ts";
import { MOST_EVENTS, MOST_LINES } from "./limits.ts";
import type { Item } from "./messages.ts";
import { RunLog } from "./run-log.ts";

const line = (text: string): Item => ({
  type: "line",
  level: "log",
  depth: 0,
  values: [{ spans: [["plain", text]] }],
});

test("probes and lines become events in order, under the build's own names", () => {
  const log = new RunLog();
  log.learnIds([{ kind: "assign-ids", phase: "seal", modules: [["./a.js", 7]], chunks: [["lazy", 7]] }]);
  log.add([
    { type: "probe", event: "start", id: 7 },
    line("hi"),
    { type: "probe", event: "load-chunk", id: "7" },
  ]);
  expect(log.events).toEqual([
    { event: "start", subject: "./a.js" },
    { event: "log", line: 1, text: "hi" },
    { event: "load-chunk", subject: "lazy" },
  ]);
});

test("a flood waits for the page, and arrives as its last lines, rightly numbered", () => {
  const log = new RunLog();
  const outbox = new Outbox((items) => log.add(items));
  for (let count = 1; count <= 100_000; count++) {
    outbox.add(line(String(count)));
    outbox.add({ type: "probe", event: "hit", id: 0 });
  }
  expect(log.lines.length).toBeLessThan(100);

  for (let turn = 0; turn < 100; turn++) outbox.more();
  expect(log.lines).toHaveLength(MOST_LINES);
  expect(log.lines[0]).toMatchObject({ id: 90_001, text: "90001" });
  expect(log.lines.at(-1)).toMatchObject({ id: 100_000, text: "100000" });
  expect(log.events).toHaveLength(MOST_EVENTS);
});
