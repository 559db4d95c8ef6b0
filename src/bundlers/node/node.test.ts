import { createHash } from "node:crypto";
import { Volume } from "memfs";
import { expect, test } from "vitest";
import { Node } from "./node.ts";

function start(files) {
  const volume = Volume.fromJSON(files);
  const node = new Node(volume, { layout: { bundler: "tool", moved: [] } });
  const run = (request = "./main.js") => node.run(async () => (await node.import(request)).default);
  return { volume, node, run };
}

test("the chosen tool wins over the project's copy, and other packages do not", async () => {
  const { run } = start({
    "/node_modules/tool/index.js": 'module.exports = "chosen"',
    "/node_modules/tool/lib/part.js": 'module.exports = "chosen part"',
    "/node_modules/toolbox/index.js": 'module.exports = "far"',
    "/app/node_modules/tool/index.js": 'module.exports = "copy"',
    "/app/node_modules/tool/lib/part.js": 'module.exports = "copied part"',
    "/app/node_modules/toolbox/index.js": 'module.exports = "near"',
    "/app/main.js": 'module.exports = [require("tool"), require("tool/lib/part"), require("toolbox")]',
  });
  expect(await run()).toEqual(["chosen", "chosen part", "near"]);
});

test("each run starts from the same files and environment, and runs the project's code afresh", async () => {
  const files = {
    "/node_modules/counter/index.js": "let count = 0; module.exports = () => ++count",
    "/app/src/a.txt": "a",
    "/app/src/deep/b.txt": "b",
    "/app/c.txt": "c",
    "/app/main.js": `import fs from "node:fs"; import count from "counter";
      const seen = [fs.readFileSync("c.txt", "utf8"), process.env.MARK, count()];
      process.env.MARK = "set";
      await fs.promises.mkdir("dist/deep", { recursive: true });
      await fs.promises.rename("src", "dist/deep/moved");
      fs.writeFileSync("src", "a file now");
      await new Promise((done) => fs.createWriteStream("c.txt").end("changed", done));
      export default [...seen, String(await fs.createReadStream("c.txt").toArray())];`,
  };
  const { run, volume } = start(files);
  expect(await run()).toEqual(["c", undefined, 1, "changed"]);
  expect(await run()).toEqual(["c", undefined, 2, "changed"]);
  expect(volume.toJSON()).toEqual({ ...files, "/tmp": null });
});

test("an error in a callback ends the run, and the next one works", async () => {
  const { run } = start({
    "/app/main.js": `export default new Promise(() => require("fs").stat(".", () => { throw new Error("late"); }));`,
    "/app/good.js": "export default 1",
  });
  await expect(run()).rejects.toThrow("late");
  expect(await run("./good.js")).toBe(1);
});

test("import() works in CommonJS however it is hidden, and text that looks like it stays", async () => {
  const { run } = start({
    "/app/a.mjs": "export const a = 1",
    "/app/text.cjs": '/** @type {import("x")} */ module.exports = "import(1)"',
    "/app/main.js": `module.exports = Promise.all([import("./a.mjs"), eval("import(" + '"./a.mjs")'), eval("(id) => import(id)")("./a.mjs"),
      new Function("id", "return import(id)")("./a.mjs")]).then((all) => [all.map(({ a }) => a), require("./text.cjs")])`,
  });
  expect(await run()).toEqual([[1, 1, 1, 1], "import(1)"]);
});

test("a worker runs its file apart, and answers messages", async () => {
  const { run } = start({
    "/app/main.js": `const { Worker, isMainThread, parentPort, workerData } = require("worker_threads");
      if (!isMainThread) parentPort.on("message", (value) => parentPort.postMessage(value * workerData));
      else module.exports = new Promise((resolve) => new Worker(__filename, { workerData: 6 }).on("message", resolve).postMessage(7));`,
  });
  expect(await run()).toBe(42);
});

test("hashes are Node's, and md4 is that of RFC 1320", async () => {
  const { createHash: ours } = await start({ "/app/a": "" }).node.import("node:crypto");
  const digest = (create) => create("sha256").update("é", "latin1").update("é").digest("base64url");
  expect(digest(ours)).toBe(digest(createHash));
  expect(ours("md4").update("abc").digest("hex")).toBe("a448017aaf21d8525fc10ae87aa6729d");
  expect(ours("md4").update("1234567890".repeat(8)).digest("hex")).toBe("e33b4ddc9c38f2199c3e7b164fcc0536");
});
