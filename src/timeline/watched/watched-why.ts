// "Why?" for another bundler's build: what follows from the edges and chunks that it reports, and what it keeps to itself.

import type { Step } from "../../../core/model/steps.ts";
import { importChain } from "../../../core/trace/import-chain.ts";
import type { BuildState, ChunkState, ModuleState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import type { Watched } from "../../project/watched.ts";
import { bytes, code, named } from "../../state/timeline/phrases.ts";
import { moduleFact, sections, type Answer, type Fact } from "../why/answer.ts";
import { VERBS } from "../why/why-module.ts";

type Edge = BuildState["edges"][number];

interface Known {
  readonly state: BuildState;
  readonly trace: readonly Step[];
  readonly by: Watched;
  /** The call at which something shows. */
  readonly callOf: (shown: Step | undefined) => Step | undefined;
}

export function watchedWhy(
  selection: Selection,
  state: BuildState,
  trace: readonly Step[],
  by: Watched,
): Answer | null {
  const calls = new Map(
    trace.flatMap((step) => (step.kind === "hook" ? step.shows.map((shown) => [shown, step] as const) : [])),
  );
  const known: Known = { state, trace, by, callOf: (shown) => shown && calls.get(shown) };
  if (selection.kind === "asset") return whyAsset(selection.filename, known);
  if (selection.kind === "helper") return null;
  if (selection.kind === "chunk") {
    const chunk = state.chunks.get(selection.chunk);
    return chunk ? whyChunk(chunk, known) : null;
  }
  const module = state.modules.get(selection.module);
  return module ? whyModule(module, known) : null;
}

function whyModule({ id, facts = {}, diagnostics, placements }: ModuleState, known: Known): Answer {
  const { state, trace, by, callOf } = known;
  const { external, exports = [], removedExports } = facts;
  const places = placements.flatMap((step): Fact[] =>
    step.kind === "place-module"
      ? [{ ...chunkFact(step.chunk, `${bytes(step.size)} ${by.sizes}`), step: callOf(step) }]
      : [],
  );
  if (external)
    places.push({ text: "In none.", note: "It is external: whatever runs the output must supply it." });
  else if (places.length === 0 && state.chunks.size > 0)
    places.push({ text: "In none.", note: `${by.title} read it, and lists it in no chunk.`, tone: "no" });

  const unsaid = removedExports ? "why an export stays" : "which exports it kept";
  return {
    noun: "Module",
    title: named(id),
    sections: sections({
      Problems: diagnostics.map(({ message }) => ({ text: message.replaceAll("`", "ˋ"), tone: "no" })),
      "Shortest chain from an entry": chainFacts(id, known),
      "In chunks": places,
      Exports: [...new Set([...exports, ...(removedExports ?? [])])].map((name) =>
        removedExports?.includes(name)
          ? { text: code(name), note: `is unused, ${by.title} reports`, tone: "no" }
          : { text: code(name) },
      ),
      "Imported by": state.edges
        .filter(({ target }) => target === id)
        .map((edge) => edgeFact(edge.module, edge, known)),
      "Hooks called for it": trace.flatMap((step): Fact[] =>
        step.kind === "hook" && step.module === id && step.request === undefined
          ? [{ text: code(step.hook ?? ""), step }]
          : [],
      ),
      "Not reported": external
        ? []
        : [
            {
              text: `${by.title} does not report the paths that its resolver tried, ${unsaid}, or why a module is in its chunk.`,
            },
          ],
    }),
  };
}

function edgeFact(module: string, edge: Edge, { callOf }: Known): Fact {
  return {
    ...moduleFact(module, VERBS[edge.importKind] + (edge.request && ` as ${code(edge.request)}`)),
    step: callOf(edge),
  };
}

function chunkFact(chunk: string, note?: string): Fact {
  return { text: named(chunk), note, selection: { kind: "chunk", chunk } };
}

function chainFacts(id: string, known: Known): Fact[] {
  const { edges, entries } = known.state;
  const chain = importChain(
    edges,
    entries.map(({ module }) => module),
    id,
  );
  const entry = chain && entries.find(({ module }) => module === (chain[0]?.module ?? id));
  if (!entry) return [{ text: `No edge that ${known.by.title} reports leads here from an entry.` }];
  return [
    { ...moduleFact(entry.module, `the entry ${code(entry.name)}`), step: known.callOf(entry) },
    ...chain.map((edge): Fact => ({ ...edgeFact(edge.target, edge, known), tone: "turn" })),
  ];
}

const CHUNK_KINDS = {
  entry: "It is an entry's chunk.",
  async: "It is loaded on demand.",
  shared: "It holds modules that were split off from other chunks.",
  runtime: "It holds the runtime.",
  worker: "It is a worker's script.",
} as const;

function whyChunk({ key, kind, root, modules }: ChunkState, known: Known): Answer {
  const { state, by, callOf } = known;
  const lazyImports = state.edges.filter(
    ({ target, importKind }) =>
      importKind === "dynamic" && (root === null ? modules.has(target) : target === root),
  );
  return {
    noun: "Chunk",
    title: named(key),
    sections: sections({
      "Why it exists": [
        { text: CHUNK_KINDS[kind] },
        ...(root === null ? [] : [moduleFact(root, "is where it starts")]),
        ...lazyImports.map((edge) => ({
          ...moduleFact(edge.module, `has an ${code("import()")} of ${named(edge.target)}`),
          step: callOf(edge),
        })),
      ],
      "What loads what": state.chunkLinks.flatMap((link): Fact[] => {
        const { chunk, target, how } = link;
        if (chunk !== key && target !== key) return [];
        const text =
          how === "lazy"
            ? `${named(chunk)} loads ${named(target)} on demand.`
            : `${named(chunk)} needs ${named(target)}.`;
        return [{ ...chunkFact(chunk === key ? target : chunk), text, step: callOf(link) }];
      }),
      Files: [...state.assets.values()].flatMap(({ asset: { chunk, filename } }): Fact[] =>
        chunk === key ? [{ text: named(filename), selection: { kind: "asset", filename } }] : [],
      ),
      Modules: [...modules].map((id) => {
        const placed = state.modules.get(id)?.placements.find(({ chunk }) => chunk === key);
        return moduleFact(
          id,
          placed?.kind === "place-module" ? `${bytes(placed.size)} ${by.sizes}` : undefined,
        );
      }),
      "Not reported": [
        { text: `${by.title} does not report why each module is here, or which were moved or left out.` },
      ],
    }),
  };
}

function whyAsset(filename: string, { state, by, callOf }: Known): Answer | null {
  const found = state.assets.get(filename);
  if (!found) return null;
  const written = state.written.get(filename);
  const { chunk } = found.asset;
  return {
    noun: "Asset",
    title: named(filename),
    sections: sections({
      "When it shows": [
        { text: "In memory.", step: callOf(found.history[0]) },
        ...(written ? [{ text: "Written.", note: bytes(written.size), step: callOf(written) }] : []),
      ],
      "From the chunk": chunk === undefined ? [] : [chunkFact(chunk)],
      "Not reported": [
        { text: `${by.title} does not report what changed it along the way. This is its final text.` },
      ],
    }),
  };
}
