import type { Place } from "../../../../core/files/place.ts";
import { isRecord } from "../../../../core/options/option.ts";
import { type Call, KINDS } from "../account.ts";
import type { Report } from "../bundler.d.ts";
import { BundlerFault, ENDLESS, wrongReport } from "../problems.ts";

const MOST_CALLS = 100_000;

type Untimed<Each = Call> = Each extends Call ? Omit<Each, "at" | "time"> : never;

/** `report`, which checks each call and adds it to `calls`. One that says nothing new is left out. */
export function makeReport(calls: Call[], now: () => { at: Place | undefined; time: number }): Report {
  const seen = new Set<string>();
  function add(call: Untimed): void {
    if (seen.size === seen.add(JSON.stringify(call)).size) return;
    if (calls.push({ ...call, ...now() }) > MOST_CALLS) throw new BundlerFault(ENDLESS);
  }

  return {
    module: (id) => add({ method: "module", id: checksFor("report.module(id)").text("id", id) }),
    record(id, record) {
      const check = checksFor("report.record(id, record)");
      const module = check.text("id", id);
      const { request, kind, imported, local, exported } = check.object("record", record, "{ request }");
      add({
        method: "record",
        id: module,
        request: check.text("record.request", request),
        kind: check.kind("record.kind", kind),
        imported: check.maybeText("record.imported", imported),
        local: check.maybeText("record.local", local),
        exported: check.maybeText("record.exported", exported),
      });
    },
    edge(id, edge) {
      const check = checksFor("report.edge(id, edge)");
      const module = check.text("id", id);
      const { target, request, kind } = check.object("edge", edge, "{ request, target }");
      add({
        method: "edge",
        id: module,
        target: check.text("edge.target", target),
        request: check.maybeText("edge.request", request),
        kind: check.kind("edge.kind", kind),
      });
    },
    chunk(name, ids) {
      const check = checksFor("report.chunk(name, ids)");
      const chunk = check.text("name", name);
      const members = check.list("ids", ids).map((id) => check.text("each of ids", id));
      add({ method: "chunk", name: chunk, ids: [...new Set(members)] });
    },
  };
}

interface Checks {
  text(what: string, value: unknown): string;
  maybeText(what: string, value: unknown): string | null;
  kind(what: string, value: unknown): (typeof KINDS)[number] | undefined;
  object(what: string, value: unknown, shape: string): Readonly<Record<string, unknown>>;
  list(what: string, value: unknown): unknown[];
}

function checksFor(usage: string): Checks {
  function refuse(what: string, expected: string, value: unknown): never {
    throw new BundlerFault(wrongReport(usage, what, expected, value));
  }
  const text: Checks["text"] = (what, value) =>
    typeof value === "string" && value !== "" ? value : refuse(what, "text", value);
  return {
    text,
    maybeText: (what, value) => (value === undefined || value === null ? null : text(what, value)),
    kind: (what, value) =>
      value === undefined
        ? value
        : (KINDS.find((kind) => kind === value) ?? refuse(what, `one of "${KINDS.join('", "')}"`, value)),
    object: (what, value, shape) => (isRecord(value) ? value : refuse(what, `an object, ${shape}`, value)),
    list: (what, value) =>
      typeof value === "object" && value !== null && Symbol.iterator in value
        ? [...(value as Iterable<unknown>)]
        : refuse(what, "an array or a set", value),
  };
}
