import MagicString from "magic-string";
import { isPageFile } from "../../../core/files/decode.ts";
import type { RawImportRecord } from "../../../core/model/import-record.ts";
import type { Step } from "../../../core/model/steps.ts";
import type { FileData } from "../../project/project.ts";
import type { Build } from "../../project/build.ts";
import { textOf } from "./bundle-program.ts";
import { addressOf, type Program } from "../../sandbox/program.ts";

/** The project's own sources as a program for the browser's module loader, or why they cannot be one. */
export type NativePlan =
  | { readonly obstacles: readonly string[] }
  | { readonly files: ReadonlyMap<string, FileData>; readonly native: NonNullable<Program["native"]> };

interface Source {
  readonly file: string | null;
  format?: string;
  code?: string;
  readonly records: RawImportRecord[];
  /** The module that each record leads to, by the record's index. */
  readonly targets: Map<number, string>;
}

const FORMAT_OBSTACLES: Readonly<Record<string, string>> = {
  commonjs: "is CommonJS, and a browser has no require or module.exports",
  css: "is a style sheet, which a plain import cannot load",
  asset: "is not JavaScript, so a browser cannot import it",
  external: "is external: it is left for the host to provide",
};

/**
 * Requests are pointed at the files that the resolver found, as an import map would do. Nothing else in a
 * module's text changes, so linking, hoisting, cycles and the order of evaluation are all the browser's own.
 */
export function planNativeRun(build: Build): NativePlan {
  const { sources, entries: roots, obstacles } = readTrace(build.trace);
  // A page runs its module scripts, and one that is an entry too takes its turn among them.
  const scriptsOf = (module: string): string[] => {
    const { records, targets } = sources.get(module)!;
    return records.flatMap(({ kind }, index) => (kind === "import" && targets.get(index)) || []);
  };
  const started = roots.flatMap((module) => (isPageFile(module) ? scriptsOf(module) : module));
  const entries = started.filter((module, index) => started.lastIndexOf(module) === index);
  const dataOf = ({ file }: Source): FileData =>
    build.files.get(file ?? "") ?? build.packages.get(file ?? "") ?? "";
  // A query makes another instance of a file.
  const pathOf = (module: string): string =>
    (sources.get(module)?.file ?? module) + (/\?.*/.exec(module) ?? "");

  // The emitted page names its sheets and pictures as they were emitted.
  const files = new Map<string, FileData>(
    build.assets.flatMap(({ filename, source, chunk }) => (chunk === undefined ? [[filename, source]] : [])),
  );
  const modules = new Set(entries);
  for (const module of modules) {
    const source = sources.get(module);
    if (!source) continue;
    const { format = "esm", records, targets, code = textOf(dataOf(source)) } = source;
    // A file with no import, export or require is as good a module as it is a script.
    const plain = format === "commonjs" && !/\b(?:require|module|exports)\b/.test(code);
    if (!plain && FORMAT_OBSTACLES[format]) obstacles.set(module, FORMAT_OBSTACLES[format]);
    if (format === "json") files.set(pathOf(module), textOf(dataOf(source)));
    if (format !== "esm" && !plain) continue;

    const addresses = new Map<RawImportRecord, string>();
    for (const [index, target] of targets) {
      const [record, imported] = [records[index], sources.get(target)];
      if (!record || !imported || record.kind === "hot") continue;
      if (record.kind === "url") files.set(pathOf(target), dataOf(imported));
      else if (record.kind === "worker")
        obstacles.set(module, "starts a worker, whose imports no import map can lead");
      else {
        if (record.kind === "require") obstacles.set(module, "calls require, which a browser does not have");
        if (imported.format === "json" && record.attributes?.type !== "json")
          obstacles.set(target, 'is JSON, which a browser imports only `with { type: "json" }`');
        modules.add(target);
        addresses.set(record, addressOf(pathOf(target)));
      }
    }
    files.set(pathOf(module), pointRequests(code, addresses, addressOf(pathOf(module))));
  }

  const found = [...obstacles].filter(([module]) => modules.has(module));
  if (found.length > 0) return { obstacles: found.map(([module, why]) => `${pathOf(module)} ${why}.`) };
  if (entries.length === 0) return { obstacles: ["The build found no entry."] };
  const without = build.entrypoints.flatMap(({ scripts }) => scripts);
  // The frame knows a script by the file that it would load, so each needs one.
  for (const script of without) if (!files.has(script)) files.set(script, "");
  return { files, native: { without, modules: [...modules].map(pathOf), entries: entries.map(pathOf) } };
}

function readTrace(trace: readonly Step[]): {
  sources: Map<string, Source>;
  entries: string[];
  obstacles: Map<string, string>;
} {
  const sources = new Map<string, Source>();
  const entries: string[] = [];
  const obstacles = new Map<string, string>();
  for (const step of trace) {
    const source = "module" in step ? sources.get(step.module ?? "") : undefined;
    if (step.kind === "add-module")
      sources.set(step.module, { file: step.file, records: [], targets: new Map() });
    else if (step.kind === "add-entry") entries.push(step.module);
    else if (!source) continue;
    else if (step.kind === "parse") Object.assign(source, { format: step.format, code: step.code });
    else if (step.kind === "find-import") source.records[step.index] = step.record;
    else if (step.kind === "resolve" && step.target !== null)
      for (const index of step.records) source.targets.set(index, step.target);
    else if (step.kind === "loader") obstacles.set(step.module, `needs the loader ${step.loader}`);
    else if (step.kind === "transform" && step.by[0] === "page-part") continue;
    else if (step.kind === "transform" && step.by[0]!.startsWith("css-"))
      obstacles.set(step.module, FORMAT_OBSTACLES.css!);
    else if (step.kind === "transform")
      obstacles.set(
        step.module,
        `is ${step.by.includes("typescript") ? "TypeScript" : "JSX"}, which a browser cannot parse`,
      );
    else if (step.kind === "rewrite" && ["define", "context", "public-path"].includes(step.why)) {
      const used = source.code?.slice(step.range.start, step.range.end);
      obstacles.set(step.module, `uses ${used}, which only a bundler provides`);
    } else if (step.kind === "rewrite" && step.why === "hot" && source.code?.includes("module.hot"))
      obstacles.set(step.module, "uses module.hot, which only a bundler provides");
  }
  return { sources, entries, obstacles };
}

function pointRequests(code: string, addresses: ReadonlyMap<RawImportRecord, string>, own: string): string {
  // Records share a request: the bindings of one statement, or the files that one template can match.
  const requests = new Map<number, RawImportRecord[]>();
  for (const record of addresses.keys())
    requests.set(record.requestRange.start, [...(requests.get(record.requestRange.start) ?? []), record]);

  const text = new MagicString(code.replace(/^#!/, "//"));
  for (const records of requests.values()) {
    const [first] = records as [RawImportRecord];
    const { start, end } = first.requestRange;
    if (first.pattern === undefined) text.overwrite(start, end, JSON.stringify(addresses.get(first)));
    else {
      const table = JSON.stringify(records.map((record) => [record.request, addresses.get(record)]));
      text
        .prependRight(start, `((request) => new Map(${table}).get(request) ?? request)(`)
        .appendLeft(end, ")");
    }
  }
  // The module's real address is a `blob:` URL, against which nothing can be resolved.
  if (code.includes("import.meta")) text.prepend(`import.meta.url = ${JSON.stringify(own)};`);
  return text.toString();
}
