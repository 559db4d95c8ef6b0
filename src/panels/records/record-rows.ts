import type { BuildState, ModuleState, RecordState } from "../../../core/trace/state.ts";
import type { RawImportRecord } from "../../../core/model/import-record.ts";
import type { StepOf } from "../../../core/model/steps.ts";
import type { Selection } from "../../project/view.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { moduleIn, recordIn } from "../subject.ts";

/** A module's heading or, with `indexes`, one statement and its records. */
export interface RecordRow {
  readonly module: ModuleState;
  readonly indexes: number[];
}

/** A statement with more names than this goes on in the next row, so that no row is long. */
const MOST_IN_A_ROW = 6;
const LONGEST_STATEMENT = 240;

export function recordRows(state: BuildState): RecordRow[] {
  const rows: RecordRow[] = [];
  for (const module of state.modules.values()) {
    rows.push({ module, indexes: [] });
    module.records.forEach(({ raw }, index) => {
      const { indexes } = rows.at(-1)!;
      const sameStatement =
        module.records[indexes[0] ?? -1]?.raw.statementRange.start === raw.statementRange.start;
      if (sameStatement && indexes.length < MOST_IN_A_ROW) indexes.push(index);
      else rows.push({ module, indexes: [index] });
    });
  }
  return rows;
}

/** The index of the row for a record, or of the heading for anything else about a module; or -1. */
export function rowOf(rows: readonly RecordRow[], subject: Selection | null): number {
  const id = moduleIn(subject);
  if (id === null) return -1;
  const heading = rows.findIndex(({ module }) => module.id === id);
  const record = recordIn(subject, id);
  const row =
    record === null
      ? -1
      : rows.findIndex(({ module, indexes }) => module.id === id && indexes.includes(record));
  return Math.max(heading, row);
}

export function statementText(module: ModuleState, { raw }: RecordState): string {
  const { start, end } = raw.statementRange;
  const text = (module.parsed?.code ?? "").slice(start, end).replaceAll(/\s+/g, " ");
  const half = LONGEST_STATEMENT / 2;
  return text.length > LONGEST_STATEMENT ? `${text.slice(0, half)} … ${text.slice(-half)}` : text;
}

const FIELDS = [
  "local",
  "imported",
  "exported",
  "request",
  "attributes",
  "chunkName",
  "pattern",
  "optional",
] as const;

/** A raw record's fields as JSON, less its ranges. A plain `import` is the kind that goes without saying. */
export function fieldsOf(raw: RawImportRecord): [name: string, value: string][] {
  const names = raw.kind === "import" ? FIELDS : (["kind", ...FIELDS] as const);
  return names.filter((name) => raw[name] !== undefined).map((name) => [name, JSON.stringify(raw[name])]);
}

export function linkWords({ name, outcome, path }: StepOf<"link">): string {
  const owner = shortName(path.at(-1) ?? "its module");
  const passed = path.length > 2 ? `${path.length - 1} re-exports` : shortName(path[0] ?? "");
  const through = path.length > 1 ? `, through ${passed}` : "";
  switch (outcome) {
    case "binding":
      return through ? `linked to ${name} in ${owner}${through}` : `linked to ${name}`;
    case "namespace":
      return through ? `linked to the namespace of ${owner}${through}` : "linked to its namespace";
    case "run-time":
      return `${name} is read at run time${through}`;
    case "type":
      return `${name} is only a type, and is left out`;
    case "missing":
      return `${name} is not exported`;
    case "ambiguous":
      return `${name} is ambiguous: two modules export it`;
  }
}

/** What a module's heading says of how far it has got. */
export function progressOf({ status, parsed, records, diagnostics }: ModuleState): string {
  if (status === "queued") return "waiting in the queue";
  if (!parsed)
    return diagnostics.length > 0 ? "could not be built" : status === "built" ? "" : "not parsed yet";
  if (records.length > 0) return records.length === 1 ? "1 record" : `${records.length} records`;
  return status === "built" ? "imports nothing" : "no records yet";
}
