// Each call of `report` is one step of the timeline. It `shows` the steps by which Glasspack's panels draw the same.

import { byteLength } from "../../../core/files/decode.ts";
import type { Range } from "../../../core/files/place.ts";
import type { ImportKind, RawImportRecord } from "../../../core/model/import-record.ts";
import type { ModuleFormat, Step } from "../../../core/model/steps.ts";
import type { Sources } from "../../project/build.ts";
import { tidyPath } from "../../project/paths.ts";
import type { FileData } from "../../project/project.ts";
import type { Call, CallOf } from "./account.ts";

interface Module {
  readonly file: string | null;
  readonly data: FileData;
  readonly records: RawImportRecord[];
  /** The modules that it imports lazily, and those that so import it. */
  readonly lazy: string[];
  readonly lazyImporters: string[];
  /** The chunks that hold it, and the one that starts from it. */
  readonly chunks: string[];
  lazyChunk?: string;
  statements?: readonly RegExpExecArray[];
  isParsed: boolean;
}

const phase = "make";

export class ReportedSteps {
  readonly #sources: Sources;
  readonly #entry: string;
  readonly #modules = new Map<string, Module>();
  readonly #chunks = new Set<string>();
  readonly #links = new Set<string>();
  #shows: Step[] = [];

  constructor(sources: Sources, entry: string) {
    this.#sources = sources;
    this.#entry = entry;
  }

  /** As Glasspack's ids are written, where it names a file: "./src/a.js". */
  idOf(name: string): string {
    return this.#dataOf(tidyPath(name)) === undefined ? name : `./${tidyPath(name)}`;
  }

  shownBy(call: Call): Step[] {
    this.#shows = [];
    if (call.method === "module") this.#begin(this.idOf(call.id));
    else if (call.method === "record") this.#addRecord(this.idOf(call.id), call);
    else if (call.method === "edge") this.#addEdge(this.idOf(call.id), call);
    else this.#addChunk(call);
    return this.#shows;
  }

  #dataOf(path: string): FileData | undefined {
    return this.#sources.files.get(path) ?? this.#sources.packages.get(path);
  }

  /** A module joins the graph when it is first named, and waits in the queue until it is reported itself. */
  #meet(id: string, importer: string | null = null): Module {
    const known = this.#modules.get(id);
    if (known) return known;
    const data = this.#dataOf(tidyPath(id));
    const file = data === undefined ? null : tidyPath(id);
    const module = {
      file,
      data: data ?? "",
      records: [],
      lazy: [],
      lazyImporters: [],
      chunks: [],
      isParsed: false,
    };
    this.#modules.set(id, module);
    this.#shows.push({ kind: "add-module", phase, module: id, file, type: "javascript/auto", importer });
    if (file === this.#entry) this.#shows.push({ kind: "add-entry", phase, name: "main", module: id });
    return module;
  }

  #begin(id: string): Module {
    const module = this.#meet(id);
    if (module.isParsed) return module;
    module.isParsed = true;
    const code = typeof module.data === "string" ? module.data : "";
    this.#shows.push(
      { kind: "dequeue", phase, module: id, freshness: "new" },
      { kind: "parse", phase, module: id, format: formatOf(id, code), code, exports: [], awaits: false },
    );
    return module;
  }

  #addRecord(id: string, { request, kind, imported, local, exported }: CallOf<"record">): void {
    const module = this.#begin(id);
    const { file, data, records } = module;
    module.statements ??= typeof data === "string" ? [...data.matchAll(STATEMENT)] : [];
    const ranges = findStatement(module.statements, request, local ?? exported ?? "");
    const record: RawImportRecord = {
      kind: kind ?? (exported === null ? "import" : "reexport"),
      request,
      local,
      imported,
      ...(exported !== null && { exported }),
      ...ranges,
    };
    const at = file === null ? undefined : { file, ...ranges.range };
    this.#shows.push({ kind: "find-import", phase, module: id, index: records.push(record) - 1, record, at });
  }

  #addEdge(id: string, call: CallOf<"edge">): void {
    const { records: all, lazy } = this.#begin(id);
    const [target, request] = [this.idOf(call.target), call.request ?? ""];
    const matches = all.filter(
      (record) => record.request === request && (call.kind ?? record.kind) === record.kind,
    );
    // With no kind, it is the edge of a static import if there is one.
    const importKind: ImportKind =
      call.kind ?? (matches.find(({ kind }) => kind !== "dynamic") ?? matches[0])?.kind ?? "import";
    const records = matches.map((record) => all.indexOf(record));
    this.#shows.push({ kind: "resolve", phase, module: id, request, records, attempts: [], target });
    const { lazyImporters } = this.#meet(target, id);
    if (importKind === "dynamic") {
      lazy.push(target);
      lazyImporters.push(id);
    }
    this.#shows.push({ kind: "add-edge", phase, module: id, target, request, importKind });
  }

  #addChunk({ name: chunk, ids: names }: CallOf<"chunk">): void {
    const members = new Map(names.map((name) => this.idOf(name)).map((id) => [id, this.#begin(id)]));
    if (!this.#chunks.has(chunk)) this.#startChunk(chunk, members);
    for (const [module, { data, chunks, lazy }] of members) {
      if (chunks.includes(chunk)) continue;
      chunks.push(chunk);
      const size = typeof data === "string" ? byteLength(data) : data.length;
      this.#shows.push({ kind: "place-module", phase: "seal", module, chunk, importer: null, size });
      for (const target of lazy) this.#link(chunk, this.#modules.get(target)!.lazyChunk, module);
    }
  }

  /** It is the entry's if it holds that. Else it starts from the first of its modules that an `import()` asks for. */
  #startChunk(chunk: string, members: ReadonlyMap<string, Module>): void {
    this.#chunks.add(chunk);
    const entry = this.idOf(this.#entry);
    const [id, root] = [...members].find(([, { lazyImporters }]) => lazyImporters.length > 0) ?? [];
    const chunkKind = members.has(entry) ? "entry" : root ? "async" : "shared";
    this.#shows.push({
      kind: "add-chunk",
      phase: "seal",
      chunk,
      chunkKind,
      module: members.has(entry) ? entry : id,
    });
    if (!root || chunkKind !== "async") return;
    root.lazyChunk ??= chunk;
    for (const importer of root.lazyImporters)
      for (const holder of this.#modules.get(importer)!.chunks) this.#link(holder, chunk, importer);
  }

  #link(chunk: string, target: string | undefined, module: string): void {
    const key = `${chunk}\n${target}`;
    if (target === undefined || target === chunk || this.#links.has(key)) return;
    this.#links.add(key);
    this.#shows.push({ kind: "link-chunks", phase: "seal", chunk, target, how: "lazy", module });
  }
}

/** Only a label: the bundler does not say what it takes a module for. */
function formatOf(id: string, code: string): ModuleFormat {
  if (/\.[cm]?[jt]sx?$/.test(id))
    return /\brequire\(|\bexports\b/.test(code) && !/^(?:import|export)\b/m.test(code) ? "commonjs" : "esm";
  return id.endsWith(".json") ? "json" : id.endsWith(".css") ? "css" : "asset";
}

const STATEMENT =
  /(\b(?:import|export|require)\b(?:(?!\b(?:import|export|require)\b)[^;"'`])*)(["'`])([^"'`\n]*)\2(?:\s*\))?/g;

/** A record does not say where it was written, so the panel shows the statement that best fits it. */
function findStatement(
  statements: readonly RegExpExecArray[],
  request: string,
  name: string,
): Pick<RawImportRecord, "range" | "requestRange" | "statementRange"> {
  const found = statements.filter((match) => match[3] === request);
  const best = found.find((match) => match[1]!.split(/[^\w$]+/).includes(name)) ?? found[0];
  const start = best?.index ?? 0;
  const range: Range = { start, end: start + (best?.[0].length ?? 0) };
  const quote = start + (best?.[1]!.length ?? 0);
  const requestRange = best ? { start: quote, end: quote + request.length + 2 } : range;
  return { range, statementRange: range, requestRange };
}
