import { expect, test } from "vitest";
import { stateAt } from "../../../core/trace/state.ts";
import type { Report } from "./report.ts";
import { ROLLUP_REPORT } from "./testing/reports.ts";
import { toResults } from "./to-results.ts";

/** Each hook that shows something, with what. */
function shown(report: Report): string[] {
  return toResults(report).trace.flatMap((step) => {
    if (step.kind !== "hook" || step.shows.length === 0) return [];
    return `${step.hook}: ${step.shows.map(({ kind }) => kind).join(" ")}`;
  });
}

test("the steps are the bundler's own calls, and each thing shows at the call that concerns it", () => {
  expect(
    toResults(ROLLUP_REPORT).trace.map((step) => (step.kind === "hook" ? step.hook : step.kind)),
  ).toEqual([...ROLLUP_REPORT.hooks.map(({ hook }) => hook), "diagnostic"]);
  expect(shown(ROLLUP_REPORT)).toEqual([
    "load: add-module add-entry",
    "resolveId: add-module add-edge",
    "moduleParsed: add-module add-edge",
    "load: add-module add-edge",
    "moduleParsed: add-edge",
    "renderChunk: add-chunk place-module place-module",
    "renderChunk: add-chunk place-module link-chunks link-chunks",
    "generateBundle: render render",
    "writeBundle: write write",
  ]);
});

test("at no step does an edge, a chunk or a link name what is not there yet, and nothing is queued", () => {
  for (const hooks of [
    ROLLUP_REPORT.hooks,
    ROLLUP_REPORT.hooks.toReversed(),
    ROLLUP_REPORT.hooks.slice(0, 4),
    [],
  ]) {
    const { trace } = toResults({ ...ROLLUP_REPORT, hooks });
    trace.forEach((_, index) => {
      const { modules, edges, chunks, chunkLinks, queue } = stateAt(trace, index);
      const ids = [
        ...edges.flatMap(({ module, target }) => [module, target]),
        ...[...chunks.values()].flatMap((chunk) => [...chunk.modules]),
      ];
      expect(ids.filter((id) => !modules.has(id))).toEqual([]);
      expect(chunkLinks.filter(({ chunk, target }) => !chunks.has(chunk) || !chunks.has(target))).toEqual([]);
      expect(queue.size).toBe(0);
    });
    const { modules, edges, chunks, written } = stateAt(trace);
    expect([modules.size, edges.length, chunks.size, written.size]).toEqual([4, 4, 2, 2]);
  }
});

test("a diagnostic marks the module of its file, and a phase lasts until the next one's first call", () => {
  const { trace, timings } = toResults(ROLLUP_REPORT);
  expect(stateAt(trace).modules.get("./src/a.js")?.diagnostics).toHaveLength(1);
  expect(timings).toEqual({ options: 1, make: 9, seal: 4, emit: 0 });
});
