// Why a module, one of its import records, or one of its statements is as it is.

import { importChain } from "../../../core/trace/import-chain.ts";
import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import type { HotReport } from "../../bundlers/run/hot-report.ts";
import { placementWords } from "../words/chunk-words.ts";
import { linkWords } from "../words/code-words.ts";
import { hoistWords, keepWrappedWords, renameWords } from "../words/hoist-words.ts";
import { transformWords, translateWords } from "../words/language-words.ts";
import { FRESHNESS_REASONS, loaderWords } from "../words/make-words.ts";
import { code, named } from "../../state/timeline/phrases.ts";
import { minifyWords } from "../words/minify-words.ts";
import { rewriteWords } from "../words/rewrite-words.ts";
import { type Verdict, verdictSubject, verdictWords } from "../../state/timeline/shaking-words.ts";
import { moduleFact, sections, stepFact, type Answer, type Fact } from "./answer.ts";
import { hotFacts } from "./why-hot.ts";

export function whyModule(module: ModuleState, state: BuildState, hot: HotReport | null): Answer {
  const { id, verdict, freshness } = module;
  const importers = state.edges.filter(({ target }) => target === id);
  return {
    noun: "Module",
    title: named(id),
    sections: sections({
      Problems: module.diagnostics.map(({ message }) => ({ text: message.replaceAll("`", "ˋ"), tone: "no" })),
      "Hot update": hot ? hotFacts(id, hot) : [],
      "Shortest chain from an entry": chainFacts(id, state),
      "Kept or dropped": verdict ? [verdictFact(verdict, state)] : [],
      "Why it is in its chunk": module.placements.map((step) =>
        stepFact(step, placementWords(step, state), { kind: "chunk", chunk: step.chunk }),
      ),
      "Hoisted or wrapped": hoistFacts(module),
      "Loaders and transforms": module.stages.map((step) =>
        stepFact(step, step.kind === "loader" ? loaderWords(step) : transformWords(step)),
      ),
      "TypeScript and JSX": module.translations.map((step) => stepFact(step, translateWords(step))),
      "Imported by":
        importers.length > 1
          ? importers.map((edge) => ({
              ...moduleFact(edge.module),
              note: `as ${code(edge.request)}`,
              step: edge,
            }))
          : [],
      [module.type === "json" ? "Keys" : "Statements"]: module.statements.map((step) => ({
        text: verdictSubject(step, state),
        note: verdictWords(step),
        tone: step.kind === "keep" ? "yes" : "no",
        selection: { kind: "statement", module: id, start: step.range!.start },
        step,
      })),
      Minified: module.minified.map((step) => stepFact(step, minifyWords(step))),
      "In this build": freshness
        ? [{ text: `${freshness === "reused" ? "Reused" : "Built"}: ${FRESHNESS_REASONS[freshness]}.` }]
        : [],
    }),
  };
}

function hoistFacts({ keptWrapped, hoisted, renames }: ModuleState): Fact[] {
  const facts: Fact[] = [];
  const about = (module: string | null | undefined): Selection | undefined =>
    module ? { kind: "module", module } : undefined;
  if (keptWrapped)
    facts.push({
      ...stepFact(keptWrapped, keepWrappedWords(keptWrapped), about(keptWrapped.by[0])),
      tone: "no",
    });
  if (hoisted)
    facts.push({ ...stepFact(hoisted, hoistWords(hoisted), about(hoisted.importer)), tone: "yes" });
  return [...facts, ...renames.map((step) => stepFact(step, renameWords(step), about(step.by)))];
}

export const VERBS = {
  import: "imported",
  reexport: "re-exported",
  dynamic: "loaded on demand",
  require: "required",
  url: "named in a URL",
  worker: "started as a worker",
  "css-import": "imported",
  hot: "accepted",
} as const;

function chainFacts(id: string, state: BuildState): Fact[] {
  const edges = state.edges.filter(({ importKind }) => importKind !== "hot");
  const chain = importChain(
    edges,
    state.entries.map(({ module }) => module),
    id,
  );
  if (!chain) return [];
  const entry = state.entries.find(({ module }) => module === (chain[0]?.module ?? id))!;
  return [
    { ...moduleFact(entry.module, `the entry ${code(entry.name)}`), step: entry },
    ...chain.map((edge): Fact => ({
      ...moduleFact(edge.target, `${VERBS[edge.importKind]} as ${code(edge.request)}`),
      tone: "turn",
      step: edge,
    })),
  ];
}

const TONES = { found: "yes", missing: "no", redirected: "turn" } as const;

export function whyRecord(module: ModuleState, index: number, state: BuildState): Answer | null {
  const record = module.records[index];
  if (!record) return null;
  const { raw, resolution, links } = record;
  const target = resolution?.target ?? null;
  const problem = module.diagnostics.find(
    ({ start }) => start !== undefined && start === resolution?.at?.start,
  );
  const outcome: Fact =
    target === null ? { text: "No module.", note: problem?.message, tone: "no" } : moduleFact(target);
  return {
    noun: "Request",
    title: `${code(raw.request, 200)} in ${named(module.id)}`,
    sections: sections({
      "Paths tried, in order": (resolution?.attempts ?? []).map(({ path, rule, outcome }) => ({
        text: code(path, 300),
        note: `${rule}: ${outcome}`,
        tone: TONES[outcome],
      })),
      "Leads to": resolution ? [{ ...outcome, step: resolution }] : [],
      Linking: links.map((step) =>
        stepFact(
          step,
          linkWords(step),
          step.path.length > 0 ? { kind: "module", module: step.path.at(-1)! } : undefined,
        ),
      ),
      Rewrites: module.rewrites
        .filter((step) => step.record === index)
        .map((step) => stepFact(step, rewriteWords(step, state))),
    }),
  };
}

export function whyStatement(module: ModuleState, start: number, state: BuildState): Answer | null {
  const verdict = module.statements.find(({ range }) => range?.start === start);
  if (!verdict) return null;
  return {
    noun: module.type === "json" ? "Key" : "Statement",
    title: `${verdictSubject(verdict, state)} in ${named(module.id)}`,
    sections: sections({
      "Kept or dropped": [verdictFact(verdict, state)],
      "Its module": [moduleFact(module.id, module.verdict ? verdictWords(module.verdict) : undefined)],
    }),
  };
}

function verdictFact(step: Verdict, state: BuildState): Fact {
  return {
    text: verdictWords(step),
    tone: step.kind === "keep" ? "yes" : "no",
    selection: keeperOf(step, state),
    step,
  };
}

/** Whatever keeps it alive, so that "why?" can be asked again. */
function keeperOf(step: Verdict, state: BuildState): Selection | undefined {
  if (step.kind === "drop") return undefined;
  const { reason } = step;
  if (reason.because === "referenced") return { kind: "statement", module: step.module, start: reason.from };
  if (reason.because === "completes") {
    const declarer = state.modules
      .get(step.module)
      ?.statements.find(({ names }) => names.includes(reason.name));
    return declarer && { kind: "statement", module: step.module, start: declarer.range!.start };
  }
  if (!("by" in reason)) return undefined;
  const index = state.modules
    .get(reason.by)
    ?.records.findIndex(({ links }) =>
      links.some(
        ({ name, path }) =>
          reason.because === "imported" && name === reason.name && path.at(-1) === step.module,
      ),
    );
  return index !== undefined && index >= 0
    ? { kind: "record", module: reason.by, index }
    : { kind: "module", module: reason.by };
}
