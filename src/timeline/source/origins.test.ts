import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { originOf, ORIGINS } from "../../../core/trace/origins.ts";
import { sample, SAMPLES } from "../../state/timeline/testing/samples.ts";
import { functionRange } from "../../ui/code/function-range.ts";

function sourceOf(file: string, name: string): string {
  const source = readFileSync(new URL(`../../../${file}`, import.meta.url), "utf8");
  const range = functionRange(source, name);
  if (!range) throw new Error(`${file} has no function ${name}: mend core/trace/origins.ts`);
  return source.slice(range.start, range.end);
}

/** Most functions name the step that they record. These do the work and leave the recording to a neighbour. */
const EVIDENCE: Record<string, RegExp> = {
  "load-config": /exports/,
  "normalise-options": /options/,
  resolve: /readingsOf/,
  translate: /note\(|edits|erase/,
  parse: /format:/,
  "find-import": /record/i,
  link: /recordLink/,
  "add-chunk": /addChunk/,
  rewrite: /why|rewrite|\.edit\(|#cut|header|lines|transform|watched/i,
  "keep-wrapped": /refusals\.set/,
  generate: /applyRewrites/,
  render: /assets\.add|kind: "render"/,
  "update-asset": /assets\.update|kind: "update-asset"/,
  minify: /edits\.push|note\(|\.cut\(|#member\(|wouldJoin/,
  tap: /#begin/,
  diagnostic: /diagnos|problem|report/i,
  run: /probe\(|modules\[|installedChunks|note\(next/,
};

test("every origin is a function of the source that takes its step", () => {
  for (const [key, origin] of Object.entries(ORIGINS)) {
    const [kind] = key.split(" ");
    const [file, name] = origin.split(" ");
    expect
      .soft(sourceOf(`core/${file}`, name), `${key}: ${origin}`)
      .toMatch(EVIDENCE[kind] ?? `kind: "${kind}"`);
  }
});

test("a step that comes in varieties is traced to the right one", async () => {
  const found = new Set<string>();
  for (const { steps, finalState } of await Promise.all(SAMPLES.map(sample))) {
    for (const step of steps) {
      const variety =
        step.kind === "run"
          ? `${step.event} ${step.module ?? ""}`
          : "why" in step
            ? step.why
            : "what" in step
              ? step.what
              : "";
      found.add(`${step.kind} ${variety.trim()}: ${originOf(step, finalState).name}`);
    }
  }
  const expected = [
    "rewrite call: rewriteReference",
    "rewrite header: writeHeader",
    "rewrite url: planStylesheet",
    "update-asset minify: rewriteAssets",
    "render map: addSourceMaps",
    "run cycle ./src/shared.js: evaluate",
    "run wait ./src/one.js: run",
    "run start ./src/legacy.cjs: requireCommonJs",
    "run load-chunk: loadChunk",
    "rewrite import: toCommonJs",
    "run cycle ./src/shared.js: __webpack_require__",
  ];
  expect(expected.filter((line) => !found.has(line))).toEqual([]);
});

test("a function's range has its comment and its body, and is not a call of it", () => {
  const method = "  /** Adds. */\n  add(\n    a: number,\n  ): void {\n    if (a) {\n    }\n  }";
  const declared = "// Why.\nexport async function go<T>(): T {\n  add(1);\n}";
  const source = `go();\n\n${declared}\n\nclass Sum {\n${method}\n}\n`;
  const textOf = (name: string) =>
    source.slice(functionRange(source, name)!.start, functionRange(source, name)!.end);
  expect([textOf("go"), textOf("add"), functionRange(source, "absent")]).toEqual([declared, method, null]);
});
