// Holds a task's checks against a real build and its run.

import type { ModuleState } from "../../../core/trace/state.ts";
import { valueAt } from "../../project/option-paths.ts";
import { quoted } from "../../project/refusal.ts";
import type { HotReport } from "../../bundlers/run/hot-report.ts";
import { findStep, isNamed } from "../../state/timeline/find-step.ts";
import type { Timeline } from "../../state/timeline/timeline.ts";
import { hasErrors } from "../../project/build.ts";
import { type Check, CONDITION_KINDS, type Conditions } from "../../project/lesson/schema.ts";
import type { Failure } from "./differences.ts";

export interface Evidence {
  readonly timeline: Timeline;
  /** The console's lines. Null when this build has not run. */
  readonly lines: readonly string[] | null;
  readonly hot: HotReport | null;
  /** What came of trying the project's own bundler, for each `bundles`. Absent until it has been tried. */
  readonly examined?: ReadonlyMap<Conditions["bundles"], Verdict>;
}

export interface Verdict {
  readonly holds: boolean;
  /** What was found instead, where that says more than the check's own words. */
  readonly found?: string;
  /** The project that the learner's bundler got wrong. */
  readonly failure?: Failure;
}

export interface Outcome {
  /** One for each check. */
  readonly verdicts: readonly Verdict[];
  readonly broken: boolean;
  readonly passed: boolean;
}

const HOLDS: Verdict = { holds: true };
const NOT_RUN = fails("This build has not run.");

function fails(found?: string): Verdict {
  return { holds: false, found };
}

const JUDGES: { [Kind in keyof Conditions]: (wanted: Conditions[Kind], evidence: Evidence) => Verdict } = {
  step({ count, ...description }, { timeline, lines }) {
    // Or "this never happens" would hold of a program that never started.
    const isOfRun = description.event !== undefined || [description.kind, description.phase].includes("run");
    if (isOfRun && lines === null) return NOT_RUN;
    const has = (nth: number): boolean => findStep(timeline.steps, { ...description, nth }) !== null;
    return { holds: count === undefined ? has(1) : (count === 0 || has(count)) && !has(count + 1) };
  },

  record({ module, target, ...fields }, evidence) {
    const records = moduleNamed(module, evidence)?.records ?? [];
    const holds = records.some(
      ({ raw, resolution }) =>
        Object.entries(fields).every(([name, value]) => raw[name as keyof typeof fields] === value) &&
        (target === undefined || isNamed(resolution?.target ?? "", target)),
    );
    return { holds };
  },

  module({ id, format, chunks, ...contents }, evidence) {
    const module = moduleNamed(id, evidence);
    if (!module?.parsed) return fails(`${id} is not in the module graph.`);
    if (format !== undefined && module.parsed.format !== format)
      return fails(`The format of ${id} is ${module.parsed.format}.`);
    const kinds = module.chunks.map((key) => evidence.timeline.finalState.chunks.get(key)?.kind);
    if (chunks && kinds.toSorted().join() !== chunks.toSorted().join())
      return fails(`${id} is in ${module.chunks.join(" and ") || "no chunk"}.`);
    return judgeContents(id, module.parsed.code, contents);
  },

  asset({ filename, by, listsAssets, contains = [], lacks }, { timeline }) {
    const found = timeline.finalState.assets.get(filename);
    if (!found) return fails(`The build has no ${filename}.`);
    if (by !== undefined && !found.history.some((step) => step.by === by))
      return fails(`${by} has neither made nor changed ${filename}.`);
    const { source } = found.asset;
    const others = listsAssets
      ? [...timeline.finalState.assets.keys()].filter((name) => name !== filename)
      : [];
    return judgeContents(filename, typeof source === "string" ? source : new TextDecoder().decode(source), {
      contains: [...contains, ...others],
      lacks,
    });
  },

  option({ name, oneOf }, { timeline }) {
    const value = valueAt(timeline.finalState.options?.normalised, name.split("."));
    if (oneOf.some((wanted) => wanted === value)) return HOLDS;
    return fails(typeof value === "string" ? `It is ${quoted(value)}.` : undefined);
  },

  prints(wanted, { lines }) {
    if (lines === null) return NOT_RUN;
    const wrong = lines.find((line, index) => line !== wanted[index]);
    if (wrong !== undefined) return fails(`It prints ${quoted(wrong.split("\n", 1)[0]!)}.`);
    return lines.length < wanted.length
      ? fails(`It does not print ${quoted(wanted[lines.length]!)}.`)
      : HOLDS;
  },

  hot({ acceptedBy }, { hot }) {
    if (hot?.acceptedBy.some((id) => isNamed(id, acceptedBy))) return HOLDS;
    return fails(hot?.reloaded ?? undefined);
  },

  bundles: (wanted, { examined }) => examined?.get(wanted) ?? fails(),
};

function moduleNamed(name: string, { timeline }: Evidence): ModuleState | undefined {
  return [...timeline.finalState.modules.values()].find(({ id }) => isNamed(id, name));
}

function judgeContents(
  name: string,
  text: string,
  { contains = [], lacks = [] }: Pick<Conditions["asset"], "contains" | "lacks">,
): Verdict {
  const missing = contains.find((part) => !text.includes(part));
  if (missing !== undefined) return fails(`${name} does not contain ${missing}`);
  const unwanted = lacks.find((part) => text.includes(part));
  return unwanted === undefined ? HOLDS : fails(`${name} still contains ${unwanted}`);
}

function judgeCondition<Kind extends keyof Conditions>(
  kind: Kind,
  check: Partial<Conditions>,
  evidence: Evidence,
): Verdict {
  const wanted: Conditions[Kind] | undefined = check[kind];
  return wanted === undefined ? HOLDS : JUDGES[kind](wanted, evidence);
}

/** A check holds when all of its conditions do. A build with an error passes no task. */
export function judge(checks: readonly Check[], evidence: Evidence): Outcome {
  const verdicts = checks.map(
    (check) =>
      CONDITION_KINDS.map((kind) => judgeCondition(kind, check, evidence)).find(({ holds }) => !holds) ??
      HOLDS,
  );
  const { build } = evidence.timeline;
  const broken = build === null || hasErrors(build);
  return { verdicts, broken, passed: !broken && verdicts.every(({ holds }) => holds) };
}
