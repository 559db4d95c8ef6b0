import type { HookCall, Report } from "../report.ts";

const [index, a, lazy] = ["./src/index.js", "./src/a.js", "./src/lazy.js"];

const CALLS: readonly Omit<HookCall, "time">[] = [
  { phase: "options", hook: "options" },
  { phase: "make", hook: "buildStart" },
  { phase: "make", hook: "load", module: index },
  { phase: "make", hook: "resolveId", module: index, request: "./a.js" },
  { phase: "make", hook: "moduleParsed", module: index },
  { phase: "make", hook: "load", module: a },
  { phase: "make", hook: "moduleParsed", module: a },
  { phase: "make", hook: "load", module: lazy },
  { phase: "make", hook: "moduleParsed", module: lazy },
  { phase: "make", hook: "buildEnd" },
  { phase: "seal", hook: "renderStart" },
  { phase: "seal", hook: "renderChunk", chunk: "index" },
  { phase: "seal", hook: "renderChunk", chunk: "lazy" },
  { phase: "seal", hook: "generateBundle" },
  { phase: "emit", hook: "writeBundle" },
];

/** An entry with an import, an external and a lazy chunk. Only one request has a call of its own. */
export const ROLLUP_REPORT: Report = {
  hooks: CALLS.map((call, time) => ({ ...call, time })),
  entries: [{ name: "index", module: index }],
  modules: [
    { id: index, file: "src/index.js" },
    { id: a, file: "src/a.js", exports: ["a", "spare"], removedExports: ["spare"] },
    { id: lazy, file: "src/lazy.js" },
    { id: "react", file: null, external: true },
  ],
  edges: [
    { module: index, target: a, kind: "import" },
    { module: index, target: "react", kind: "import" },
    { module: index, target: lazy, kind: "dynamic" },
    { module: lazy, target: a, kind: "import" },
  ],
  chunks: [
    {
      key: "index",
      kind: "entry",
      root: index,
      modules: [
        { id: a, size: 12 },
        { id: index, size: 20 },
      ],
      needs: [],
      lazy: ["lazy"],
    },
    { key: "lazy", kind: "async", root: lazy, modules: [{ id: lazy, size: 15 }], needs: ["index"], lazy: [] },
  ],
  assets: [
    {
      filename: "index.js",
      chunk: "index",
      source: 'import "react";\nconst a = 1;\nimport("./lazy.js");\nexport { a };\n',
    },
    { filename: "lazy.js", chunk: "lazy", source: 'import { a } from "./index.js";\nconsole.log(a);\n' },
  ],
  entrypoints: [{ name: "index", scripts: ["index.js"], styles: [], format: "module" }],
  diagnostics: [{ severity: "warning", code: "EVAL", message: "Use of eval.", file: "src/a.js" }],
};
