import fc from "fast-check";
import { expect, test } from "vitest";
import { type Change, judge } from "./saved-format.ts";
import { Saver } from "./saver.ts";

/** A database whose writes wait until the test lets them through. */
function createWorld() {
  const projects = new Map();
  const journals = new Map<string, Change>();
  const waiting: (() => void)[] = [];
  const world = { projects, journals, isFull: false, write, settle, step, open };

  function write(change: Change) {
    const stored = projects.get(change.head.id);
    const verdict = judge(stored?.head, change);
    const files = [...new Map([...(change.base ? (stored?.files ?? []) : []), ...change.files])];
    if (verdict === "write")
      projects.set(change.head.id, {
        head: change.head,
        files: new Map(files.filter(([, data]) => data !== null)),
      });
    return verdict;
  }
  async function step() {
    waiting.shift()?.();
    await new Promise(setImmediate);
  }
  async function settle() {
    while (waiting.length > 0) await step();
  }
  function open(id?: string) {
    const stored = projects.get(id);
    const host = {
      saveChange: (change) =>
        new Promise<any>((resolve, reject) =>
          waiting.push(() => (world.isFull ? reject(new Error("full")) : resolve(write(change)))),
        ),
      writeJournal: (change) => Boolean(journals.set(change.head.writer, change)),
      clearJournal: (writer) => void journals.delete(writer),
      onStatus() {},
      onFork() {},
    };
    return new Saver(
      host,
      { name: "App", files: stored?.files ?? new Map([["a", "0"]]), options: {}, view: {} },
      stored?.head,
    );
  }
  return world;
}

function edit(saver: Saver, path: string, text: string | null) {
  const files = new Map(saver.snapshot.files);
  if (text === null) files.delete(path);
  else files.set(path, text);
  saver.save({ ...saver.snapshot, files });
}

async function savedWorld() {
  const world = createWorld();
  const saver = world.open();
  edit(saver, "b", "0");
  await world.settle();
  return { world, saver };
}

test("a later save holds only the files that changed", async () => {
  const { world, saver } = await savedWorld();
  edit(saver, "a", "1");
  expect([...world.journals.values()].map(({ files }) => files)).toEqual([[["a", "1"]]]);
  await world.settle();
  expect(world.journals.size).toBe(0);
});

test("the second of two tabs to edit goes on as a copy", async () => {
  const { world, saver } = await savedWorld();
  const other = world.open(saver.id!);
  edit(saver, "a", "first");
  edit(other, "a", "second");
  await world.settle();
  expect([...world.projects.values()].map(({ head, files }) => [head.name, files.get("a")])).toEqual([
    ["App", "first"],
    ["App (copy)", "second"],
  ]);
});

test("a failed save is reported, and made good by the next", async () => {
  const { world, saver } = await savedWorld();
  world.isFull = true;
  edit(saver, "a", "1");
  await world.settle();
  expect(saver).toMatchObject({ status: "failed", isAtRisk: true });
  world.isFull = false;
  edit(saver, "b", null);
  await world.settle();
  expect(saver.status).toBe("saved");
  expect(world.projects.get(saver.id).files).toEqual(new Map([["a", "1"]]));
});

test("a project saved by a newer version is never written over", async () => {
  const { world, saver } = await savedWorld();
  const newer = world.projects.get(saver.id);
  newer.head = { ...newer.head, version: 2 };
  edit(saver, "a", "1");
  await world.settle();
  expect([...world.projects.values()].map(({ files }) => files.get("a"))).toEqual(["0", "1"]);
});

test("whatever the order of edits, writes and replays, a crash loses nothing", async () => {
  const action = fc.oneof(
    fc.constantFrom("write", "replay"),
    fc.tuple(fc.constantFrom("a", "b", "c"), fc.constantFrom("0", "1", null)),
  );
  const holds = fc.asyncProperty(fc.array(action, { maxLength: 12 }), async (actions) => {
    const world = createWorld();
    const saver = world.open();
    edit(saver, "b", "0");
    for (const next of [...actions, "replay"]) {
      if (next === "write") await world.step();
      else if (next === "replay") [...world.journals.values()].forEach(world.write);
      else edit(saver, next[0], next[1]);
    }
    expect([...world.projects.values()].map(({ files }) => files)).toEqual([saver.snapshot.files]);
  });
  await fc.assert(holds, { seed: 6, numRuns: 300 });
});
