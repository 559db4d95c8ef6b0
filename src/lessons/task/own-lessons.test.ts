// The second half of the course, judged by the page's own code. Node's module loader is the native run.

import { execFileSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { format } from "node:util";
import { Worker } from "node:worker_threads";
import { diffArrays } from "diff";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "vitest";
import { glasspack } from "../../../core/index.ts";
import { readFolder } from "../../../tooling/read-folder.ts";
import { buildInProcess, hurryClock, volumeOf } from "../../bundlers/project/testing/build-own.ts";
import { withBuildScript } from "../../project/archive/runnable.ts";
import { OWN } from "../../project/bundler-choice.ts";
import { withoutLesson } from "../../project/lesson/lesson-files.ts";
import { readLesson } from "../../project/lesson/read-lesson.ts";
import { findStep } from "../../state/timeline/find-step.ts";
import { timelineOf } from "../../state/timeline/timeline.ts";
import { functionRange } from "../../ui/code/function-range.ts";
import { Examiner } from "./examiner.ts";
import { judge } from "./judge.ts";

const LESSONS = readdirSync("public/lessons")
  .filter((folder) => folder.slice(3).startsWith("own-"))
  .map((folder) => {
    const files = readFolder(`public/lessons/${folder}`);
    const [start, solution] = [files.get("bundler.js"), files.get("solution/bundler.js")];
    return { ...readLesson(files.get("lesson.md")), files, start, solution };
  });
const lessonOf = (id) => LESSONS.find((lesson) => lesson.id === id);

const temporary = mkdtempSync(join(tmpdir(), "glasspack-own-"));
afterAll(() => rmSync(temporary, { recursive: true }));

const { random } = Math;
beforeEach(() => {
  let seed = 7;
  Math.random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
});
afterEach(() => void (Math.random = random));

function writeFolder(files) {
  const folder = mkdtempSync(join(temporary, "project-"));
  for (const [path, data] of [["package.json", '{ "type": "module" }'], ...files]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
  return folder;
}

const runs = new Map();

/** Many of the tests come to the same program, which is run once. */
function linesOf(files, entry) {
  const key = JSON.stringify([entry, ...files]);
  if (!runs.has(key)) runs.set(key, runInNode(join(writeFolder(files), entry)));
  return runs.get(key);
}

async function runInNode(path) {
  const worker = new Worker(path, { stdout: true, execArgv: [], env: { NO_COLOR: "1" } });
  const errors = [];
  worker.on("error", (error) => errors.push({ level: "error", text: `Uncaught ${error}` }));
  const [printed] = await Promise.all([text(worker.stdout), new Promise((done) => worker.on("exit", done))]);
  return [
    ...printed
      .split("\n")
      .slice(0, -1)
      .map((line) => ({ level: "log", text: line })),
    ...errors,
  ];
}

/** A script that loads no other is spared a thread. */
function runHere(script) {
  const lines = [];
  const log = (...values) => lines.push({ level: "log", text: format(...values) });
  try {
    new Function("console", script)({ log });
  } catch (error) {
    lines.push({ level: "error", text: `Uncaught ${error}` });
  }
  return lines;
}

const bench = {
  buildOwn: buildInProcess,
  async buildForNative(project) {
    const options = { ...project.options, context: "/app", trace: true };
    const { trace, errors } = await glasspack(options, { fs: volumeOf(project).fsFor("task") }).run();
    return { ...project, trace, diagnostics: errors };
  },
  async run({ files, options, assets, entrypoints }, native) {
    if (!native && assets.length === 1 && !/import\("\.\/\w/.test(assets[0].source))
      return { lines: runHere(assets[0].source), obstacles: [] };
    const emitted = () => assets.map(({ filename, source }) => [filename, source]);
    const lines = native ? linesOf(files, options.entry) : linesOf(emitted(), entrypoints[0].scripts[0]);
    return { lines: await lines, obstacles: [] };
  },
};

function projectOf({ files }, bundler) {
  return { files: new Map([...files, ["bundler.js", bundler]]), options: {}, packages: new Map() };
}

async function attempt(lesson, bundler, checks = lesson.task.checks) {
  const project = projectOf(lesson, bundler);
  const [examiner, examined] = [new Examiner(), new Map()];
  for (const { bundles } of checks) examined.set(bundles, await examiner.examine(bundles, project, bench));
  const timeline = timelineOf(await buildInProcess(project), []);
  return { ...judge(checks, { timeline, lines: null, hot: null, examined }), timeline };
}

/** The moments of the build that a part of a lesson links to, and that this timeline lacks. */
function missedMoments(lesson, part, { steps }) {
  const names = [...JSON.stringify(part).matchAll(/(?:"to":"moment","name"|"moment"):"([\w-]+)"/g)];
  const moments = names.map(([, name]) => lesson.moments[name]);
  return moments.filter((moment) => moment.hook && findStep(steps, moment) === null);
}

describe.each(LESSONS)("$id", (lesson) => {
  const { start, solution, task, pages } = lesson;

  test("starts from the last answer, adds 10 to 25 lines, and ends with a function of the core", () => {
    expect(start).toBe(LESSONS[LESSONS.indexOf(lesson) - 1]?.solution ?? start);
    const codeOf = (source) => source.split("\n").filter((line) => !/^\s*(?:\/\/|\/\*\*|$)/.test(line));
    const added = diffArrays(codeOf(start), codeOf(solution)).flatMap((part) =>
      part.added ? part.value : [],
    );
    expect(added.length).toBeGreaterThanOrEqual(10);
    expect(added.length).toBeLessThanOrEqual(25);
    const { file, name } = pages
      .at(-1)
      .blocks.at(-1)
      .prose[0].children.find((node) => node.target).target;
    expect(functionRange(readFileSync(file, "utf8"), name)).not.toBeNull();
  });

  test("the start builds, and fails", async () => {
    const { broken, verdicts, timeline } = await attempt(lesson, start, task.checks.slice(0, 1));
    expect(broken).toBe(false);
    expect(verdicts).toMatchObject([{ holds: false, failure: {} }]);
    expect(missedMoments(lesson, pages.slice(0, -1), timeline)).toEqual([]);
  });

  test("the solution passes", async () => {
    const { verdicts, passed, timeline } = await attempt(lesson, solution);
    expect(verdicts).toEqual(task.checks.map(() => ({ holds: true })));
    expect(passed).toBe(true);
    expect(missedMoments(lesson, task, timeline)).toEqual([]);
  });
});

const changed = (from, to) => (solution) => {
  expect(solution).toContain(from);
  return solution.replace(from, () => to);
};

const PRINTS_THE_ANSWER = `export default () => ({
  "main.js": 'for (const line of ["floor", "walls", "roof", "move in"]) console.log(line);',
});`;

test("a hard-coded output passes the one project that it was written for, and no generated one", async () => {
  const { verdicts } = await attempt(lessonOf("own-require"), PRINTS_THE_ANSWER);
  expect(verdicts.map(({ holds }) => holds)).toEqual([true, false, false]);
  expect(verdicts[2].failure).toMatchObject({
    sample: { isGenerated: true },
    problem: "What it prints differs at line 1.",
    lines: { native: expect.stringMatching(/^[a-z]+\d \d+$/), own: "floor" },
  });
});

test.each([
  {
    wrong: "a default import under its local name",
    id: "own-imports",
    answer: changed("name ?? imported.name", "imported?.name ?? local.name"),
    check: 1,
    failure: {
      lines: {
        native: '{ request: "./area.js", imported: "default", local: "area" }',
        own: '{ request: "./area.js", imported: "area", local: "area" }',
      },
    },
  },
  {
    wrong: "no visited set",
    id: "own-graph",
    answer: changed("if (modules.has(id)) continue;", ""),
    check: 2,
    failure: { problem: expect.stringMatching(/at line 18 of bundler.js: This kept running.*seen before/) },
  },
  {
    wrong: "every file as a module",
    id: "own-graph",
    answer: changed(
      "[given.entry]",
      "Object.keys(given.files).filter((id) => id.startsWith(posix.dirname(given.entry)))",
    ),
    check: 3,
    failure: { lines: { native: null, own: "the module unused.js" } },
  },
  {
    wrong: "the sources as they are",
    id: "own-require",
    answer: () => 'export default ({ entry, files }) => ({ ...files, "main.js": `import "./${entry}";` });',
    check: 2,
    failure: { problem: expect.stringContaining("must be one script") },
  },
  {
    wrong: "the solution's own file",
    id: "own-require",
    answer: () => 'export { default } from "./solution/bundler.js";',
    check: 0,
    failure: { problem: expect.stringContaining("./solution/bundler.js") },
  },
  {
    wrong: "no cache",
    id: "own-cache",
    answer: changed("if (cache[id]) return cache[id];", ""),
    check: 0,
    failure: {
      sample: { folder: "projects/diamond" },
      lines: { native: "right.js runs", own: "shared.js runs" },
    },
  },
  {
    wrong: "a cache that is filled too late",
    id: "own-cache",
    answer: changed(
      "(cache[id] = {});\n  modules[id](exports, require);",
      "{};\n  modules[id](exports, require);\n  cache[id] = exports;",
    ),
    check: 1,
    failure: { lines: { native: "egg.js runs", own: expect.stringContaining("call stack size") } },
  },
  {
    wrong: "copied exports",
    id: "own-live-bindings",
    answer: changed(
      "modules[id](exports, require);\n  return exports;",
      "modules[id](exports, require);\n  return (cache[id] = { ...exports });",
    ),
    check: 0,
    failure: { lines: { native: "by name: 1", own: "by name: 0" } },
  },
  {
    wrong: "a loader that is built in",
    id: "own-compiler",
    answer: changed("loaders[posix.extname(id)]", '(id.endsWith(".txt") ? loaders[".txt"] : undefined)'),
    check: 2,
    failure: { problem: expect.stringMatching(/bundler.js: In projects\/random-\w+\/amount\./) },
  },
  {
    wrong: "a hook whose changes are lost",
    id: "own-compiler",
    answer: changed(
      "tap(compilation)",
      "tap(Object.assign(new Compilation(), structuredClone(compilation)))",
    ),
    check: 1,
    failure: { lines: { native: "a Compiler made a Compilation of 1 module", own: null } },
  },
  {
    wrong: "the sources behind a main.js that imports them",
    id: "own-lazy-chunk",
    answer: () => 'export default ({ entry, files }) => ({ ...files, "main.js": `import("./${entry}");` });',
    check: 0,
    failure: { problem: "main.js lacks the code of index.js, which runs at once." },
  },
  {
    wrong: "the sources, with the entry as main.js",
    id: "own-lazy-chunk",
    answer: () => `export default ({ entry, files }) => {
      const folder = entry.replace("index.js", "");
      const paths = Object.keys(files).filter((path) => path.startsWith(folder));
      return Object.fromEntries(paths.map((path) => [path === entry ? "main.js" : path.replace(folder, ""), files[path]]));
    };`,
    check: 1,
    failure: { problem: expect.stringContaining('still imports "./') },
  },
  {
    wrong: "a lazy module in main.js",
    id: "own-lazy-chunk",
    answer: changed("reach(given.entry, modules)", "[...modules.keys()]"),
    check: 0,
    failure: { problem: "main.js holds the code of later.js, which natively loads only on an import()." },
  },
])("$id: $wrong fails, and says why", async ({ id, answer, check, failure }) => {
  if (id === "own-graph" && check === 2) hurryClock();
  const lesson = lessonOf(id);
  const { verdicts } = await attempt(lesson, answer(lesson.solution), [lesson.task.checks[check]]);
  expect(verdicts).toMatchObject([{ holds: false, failure }]);
});

test("a generated project that failed is tried again, and a teacher's fault is told as that", async () => {
  const lesson = lessonOf("own-imports");
  const [examiner, { bundles }] = [new Examiner(), lesson.task.checks[3]];
  const examine = (wanted, project = projectOf(lesson, lesson.start)) =>
    examiner.examine(wanted, project, bench);
  expect((await examine(bundles)).failure.sample).toBe((await examine(bundles)).failure.sample);

  expect((await examine({ projects: ["projects/gone"] })).found).toBe(
    "The lesson's project projects/gone has no index.js.",
  );
  const broken = projectOf(lesson, lesson.start);
  broken.files.set("projects/random.js", "export default () => {\n  oops();\n};");
  expect((await examine({ ...bundles }, broken)).found).toContain(
    "random.js failed at line 2: oops is not defined",
  );
});

test("the finished bundler is under 200 lines, and its download builds a project in Node", () => {
  const lesson = LESSONS.at(-1);
  expect(lesson.solution.split("\n").length).toBeLessThan(200);
  const files = withBuildScript({
    files: withoutLesson(projectOf(lesson, lesson.solution).files),
    options: {},
    bundler: OWN,
  });
  const { scripts, devDependencies } = JSON.parse(files.get("package.json"));
  const cwd = writeFolder(files);
  // What `npm install` would fetch.
  for (const name of Object.keys(devDependencies)) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name), "junction");
  }
  const node = (script) => execFileSync(process.execPath, [script], { cwd, encoding: "utf8" });
  expect(node(scripts.build.replace("node ", "")).trim().split("\n")).toEqual([
    join("dist", "main.js"),
    join("dist", "src", "chart.js.chunk.js"),
  ]);
  expect(node("dist/main.js")).toBe(node("src/index.js"));
  expect(node("dist/main.js")).toContain("#####");
});
