// Builds and runs a project for the timeline's tests, with no browser.

import { setImmediate } from "node:timers/promises";
import { createContext, runInContext } from "node:vm";
import type { Compilation, RawOptions } from "../../../../core/index.ts";
import { build, type Files } from "../../../../core/testing/project.ts";
import type { ProbeEvent } from "../../../../core/trace/probe.ts";
import { addCheckpoints } from "../../../sandbox/guard/run-copies.ts";
import { makeRunCopy } from "../../../sandbox/guard/run-copy.ts";
import { type RunEvent, RunLog } from "../../../sandbox/run-log.ts";
import type { ShownBuild } from "../../build.ts";
import { timelineOf, type Timeline } from "../timeline.ts";

/** index imports left and right, which both import shared; shared and tally import each other. */
export const DIAMOND_AND_CYCLE = {
  "src/index.js":
    'import { left } from "./left.js";\nimport { right } from "./right";\nconsole.log(left(), right);\n',
  "src/left.js": 'import { next } from "./shared.js";\nexport function left() {\n  return next();\n}\n',
  "src/right.js": 'import { next } from "./shared.js";\nexport const right = next();\n',
  "src/shared.js":
    'import { count } from "./tally.js";\nconsole.log("shared runs");\nexport function next() {\n  return count();\n}\n',
  "src/tally.js": 'import "./shared.js";\nlet total = 0;\nexport const count = () => ++total;\n',
};

let lastId = 0;

export function toBuild(
  { trace, assets, entrypoints, timings, errors, warnings }: Compilation,
  files: Files,
): ShownBuild {
  const diagnostics = [...errors, ...warnings];
  return {
    id: ++lastId,
    opened: 0,
    files: new Map(Object.entries(files)),
    options: {},
    packages: new Map(),
    trace,
    assets,
    entrypoints,
    timings,
    diagnostics,
  };
}

export async function recordBuild(
  files: Files,
  options: RawOptions = {},
): Promise<{ build: ShownBuild; events: readonly RunEvent[] }> {
  const built = toBuild(await build(files, { ...options, trace: true }), files);
  return { build: built, events: await runProbed(built) };
}

export async function recordTimeline(files: Files, options: RawOptions = {}): Promise<Timeline> {
  const recorded = await recordBuild(files, options);
  return timelineOf(recorded.build, recorded.events);
}

/** Runs the probed bundle against just enough of a document to load its chunks. */
async function runProbed({ trace, assets, entrypoints }: ShownBuild): Promise<readonly RunEvent[]> {
  const log = new RunLog();
  log.learnIds(trace);
  let line = 0;
  const print = (...values: unknown[]): void => {
    log.events = [...log.events, { event: "log", line: ++line, text: values.map(String).join(" ") }];
  };
  const load = (filename: string): void => {
    const { source, probedRuntime, checkpoints } = assets.find((asset) => asset.filename === filename)!;
    const script = addCheckpoints({ code: String(source), probedRuntime, checkpoints });
    const { swap } = makeRunCopy(script);
    const { code } = script;
    try {
      runInContext(
        swap ? `${code.slice(0, swap.start)}(${probedRuntime})${code.slice(swap.end)}` : code,
        context,
      );
    } catch (error) {
      print(error);
    }
  };
  const appendChild = ({ src, onload }: { src?: string; onload: () => void }): void =>
    queueMicrotask(() => {
      if (src) load(new URL(src).pathname.slice(1));
      onload();
    });
  const context = createContext({
    URL,
    console: { log: print },
    document: {
      currentScript: { src: "file:///main.js" },
      baseURI: "file:///",
      createElement: () => ({}),
      head: { appendChild },
    },
    glasspackProbe: (event: ProbeEvent, id: string) => log.add([{ type: "probe", event, id }]),
  });
  entrypoints[0]?.scripts.forEach(load);
  await setImmediate();
  return log.events;
}
