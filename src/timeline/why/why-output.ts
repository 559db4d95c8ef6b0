// Why a chunk, a runtime helper or an asset is as it is.

import type { BuildState } from "../../../core/trace/state.ts";
import type { Step } from "../../../core/model/steps.ts";
import { linkChunksWords, placementWords, skipSplitWords } from "../words/chunk-words.ts";
import { stepWords } from "../words/step-words.ts";
import { bytes, code, named } from "../../state/timeline/phrases.ts";
import { moduleFact, sections, stepFact, type Answer, type Fact } from "./answer.ts";

export function whyChunk(key: string, state: BuildState, trace: readonly Step[]): Answer | null {
  const life = trace.filter(
    (step) => (step.kind === "add-chunk" || step.kind === "remove-chunk") && step.chunk === key,
  );
  if (life.length === 0) return null;
  const modules = state.chunks.get(key)?.modules ?? [];
  const placements = [...state.modules.values()].flatMap((module) => module.placements);
  return {
    noun: "Chunk",
    title: named(key),
    sections: sections({
      "Why it exists": life.map((step) => stepFact(step, stepWords(step, state))),
      "What loads what": state.chunkLinks
        .filter(({ chunk, target }) => chunk === key || target === key)
        .map((step) =>
          stepFact(step, linkChunksWords(step), {
            kind: "chunk",
            chunk: step.chunk === key ? step.target : step.chunk,
          }),
        ),
      Files: [...state.assets.values()].flatMap(({ asset: { chunk, filename } }): Fact[] =>
        chunk === key ? [{ text: named(filename), selection: { kind: "asset", filename } }] : [],
      ),
      Modules: [...modules].map((id) => {
        const module = state.modules.get(id);
        const step = module?.placements.findLast(({ chunk }) => chunk === key);
        const cause =
          step?.kind !== "place-module"
            ? "moved here by `splitChunks`"
            : step.importer === null
              ? "the chunk starts from it"
              : `needed by ${named(step.importer)}`;
        return { ...moduleFact(id, `${bytes(module?.size ?? 0)}; ${cause}`), step };
      }),
      "Left out or moved out": placements
        .filter((step) =>
          step.kind === "move-module"
            ? step.from.includes(key)
            : step.kind === "skip-loaded" && step.chunk === key,
        )
        .map((step) => stepFact(step, placementWords(step, state), { kind: "module", module: step.module })),
      "Not split": state.skippedSplits
        .filter(({ chunks }) => chunks.includes(key))
        .map((step) => stepFact(step, skipSplitWords(step))),
    }),
  };
}

export function whyHelper(helper: string, state: BuildState): Answer | null {
  const steps = [...state.chunks.values()].flatMap(({ helpers }) =>
    helpers.filter((step) => step.helper === helper),
  );
  const [first] = steps;
  if (!first) return null;
  const helpers = new Set(steps.flatMap(({ neededByHelpers }) => neededByHelpers));
  const modules = new Set(steps.flatMap(({ neededBy }) => neededBy));
  const needs: Fact[] = [
    ...[...helpers].map((other): Fact => ({
      text: code(other),
      note: "a helper",
      selection: { kind: "helper", helper: other },
    })),
    ...[...modules].map((module) => moduleFact(module)),
  ];
  return {
    noun: "Runtime helper",
    title: code(helper),
    sections: sections({
      "What it does": [{ text: first.summary }],
      "Who needs it": needs.length > 0 ? needs : [{ text: "Every bundle with this runtime." }],
      "In chunks": steps.map((step) => ({
        text: named(step.chunk),
        selection: { kind: "chunk", chunk: step.chunk },
        step,
      })),
    }),
  };
}

export function whyAsset(filename: string, state: BuildState, trace: readonly Step[]): Answer | null {
  // It may have been chosen under a name that it later lost, or be deleted in the end.
  const known = [...state.assets.values()].find(({ history }) =>
    history.some(({ asset }) => asset.filename === filename),
  );
  const kept = state.assets.get(filename) ?? known;
  const life: readonly Step[] = kept
    ? [...kept.history, state.written.get(kept.asset.filename) ?? []].flat()
    : trace.filter(
        (step) =>
          ("asset" in step ? step.asset.filename : step.kind === "delete-asset" && step.filename) ===
          filename,
      );
  if (life.length === 0) return null;
  const chunk = kept?.asset.chunk;
  return {
    noun: "Asset",
    title: named(kept?.asset.filename ?? filename),
    sections: sections({
      "What made and changed it": life.map((step) => stepFact(step, stepWords(step, state))),
      "From the chunk":
        chunk === undefined ? [] : [{ text: named(chunk), selection: { kind: "chunk", chunk } }],
    }),
  };
}
