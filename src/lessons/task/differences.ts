// Where the work of a learner's bundler first parts from what the native run does, or is given.

import type { RawImportRecord } from "../../../core/model/import-record.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import { textOf } from "../../bundlers/run/bundle-program.ts";
import { firstDifference } from "../../bundlers/run/difference.ts";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { tokenise } from "../../sandbox/guard/tokens.ts";
import { isScript } from "../../sandbox/program.ts";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import type { Sample } from "./samples.ts";

export interface Difference {
  readonly problem: string;
  /** The line of each side. One is null where that side has none. */
  readonly lines?: { readonly native: string | null; readonly own: string | null };
}

export interface Failure extends Difference {
  readonly sample: Sample;
}

export function differenceInOutput(
  own: readonly ConsoleLine[],
  native: readonly ConsoleLine[],
): Difference | null {
  const index = firstDifference({ lines: own }, { lines: native });
  if (index === null) return null;
  return {
    problem: `What it prints differs at line ${index + 1}.`,
    lines: { native: native[index]?.text ?? null, own: own[index]?.text ?? null },
  };
}

/** The records of the entry, in order. */
export function differenceInRecords(own: Build, native: Build): Difference | null {
  const entry = finalStateFor(native.trace).entries[0]?.module ?? "";
  const [found, wanted] = [own, native].map(({ trace }) => {
    const records = finalStateFor(trace).modules.get(entry)?.records ?? [];
    return [...new Set(records.map(({ raw }) => describeRecord(raw)))];
  }) as [string[], string[]];
  const index = [...wanted, null].findIndex((line, at) => line !== (found[at] ?? null));
  if (index < 0) return null;
  return {
    problem: `The records reported for the entry differ at record ${index + 1}.`,
    lines: { native: wanted[index] ?? null, own: found[index] ?? null },
  };
}

function describeRecord({ request, imported, local, exported }: RawImportRecord): string {
  const fields = Object.entries({ request, imported, local, exported }).filter(([, value]) => value);
  return `{ ${fields.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", ")} }`;
}

/** The modules and the edges, in any order. */
export function differenceInGraph(own: Build, native: Build, folder: string): Difference | null {
  const short = (id: string): string => id.replace(`./${folder}/`, "");
  const [found, wanted] = [own, native].map(({ trace }) => {
    const { modules, edges } = finalStateFor(trace);
    return [...modules.values()].flatMap(({ id, parsed }) => [
      ...(parsed ? [`the module ${short(id)}`] : []),
      ...edges.flatMap(({ module, target }) => (module === id ? `${short(id)} → ${short(target)}` : [])),
    ]);
  }) as [string[], string[]];
  const missing = wanted.find((line) => !found.includes(line)) ?? null;
  const extra = found.find((line) => !wanted.includes(line)) ?? null;
  if (missing === null && extra === null) return null;
  return { problem: "The graph that was reported differs.", lines: { native: missing, own: extra } };
}

/** A shorter string may be the runtime's own by chance. */
const SHORTEST_TELLING = 8;

/** Whether the first script holds what loads at once, and only that. Code is told by its strings, which no rewriting changes. */
export function differenceInChunks(own: Build, native: Build): Difference | null {
  const state = finalStateFor(native.trace);
  const eager = eagerModules(state);
  const codeOf = (id: string): string => state.modules.get(id)?.parsed?.code ?? "";
  const eagerText = [...state.modules.keys(), ...[...eager].map(codeOf)].join("\n");
  const requests = new Set(state.edges.map(({ request }) => request));
  const { filename, source } = own.assets.find((asset) => asset.filename === own.entrypoints[0]?.scripts[0])!;

  for (const id of state.modules.keys()) {
    const name = id.split("/").at(-1);
    const telling = tokenise(codeOf(id))
      .flatMap(({ text }) => (/^["'][^\\]*$/.test(text) ? text.slice(1, -1) : []))
      .filter((text) => text.length >= SHORTEST_TELLING && !requests.has(text))
      .filter((text) => eager.has(id) || !eagerText.includes(text));
    const isHeld = telling.some((text) => textOf(source).includes(text));
    if (telling.length === 0 || isHeld === eager.has(id)) continue;
    return {
      problem: isHeld
        ? `${filename} holds the code of ${name}, which natively loads only on an import().`
        : `${filename} lacks the code of ${name}, which runs at once.`,
    };
  }
  return unbundledImport(own, requests);
}

/** A source that is handed back as it is would leave the linking to the browser. */
function unbundledImport({ assets }: Build, requests: ReadonlySet<string>): Difference | null {
  for (const { filename, source } of assets.filter((asset) => isScript(asset.filename))) {
    const left = tokenise(textOf(source)).find(
      ({ text }, index, tokens) =>
        /^(?:import|from)$/.test(tokens[index - 1]?.text ?? "") && requests.has(text.slice(1, -1)),
    );
    if (left)
      return { problem: `${filename} still imports ${left.text}, as its source does, so it is not bundled.` };
  }
  return null;
}

function eagerModules({ entries, edges }: BuildState): Set<string> {
  const eager = new Set(entries.map(({ module }) => module));
  for (const id of eager)
    for (const { module, target, importKind } of edges)
      if (module === id && importKind !== "dynamic") eager.add(target);
  return eager;
}
