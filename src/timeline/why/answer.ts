import type { Step } from "../../../core/model/steps.ts";
import type { Selection } from "../../project/view.ts";
import { named, type Words } from "../../state/timeline/phrases.ts";

/** One line of an answer. Code is between backticks. */
export interface Fact {
  readonly text: string;
  readonly note?: string;
  readonly tone?: "yes" | "no" | "turn";
  /** What to ask about next. */
  readonly selection?: Selection;
  /** The step that decided it. */
  readonly step?: Step;
}

export interface Section {
  readonly heading: string;
  readonly facts: readonly Fact[];
}

/** Why a chosen thing is as it is. */
export interface Answer {
  /** "Module", "Chunk" and so on. */
  readonly noun: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

/** Leaves out the sections that have nothing to say. */
export function sections(all: Readonly<Record<string, readonly Fact[]>>): Section[] {
  return Object.entries(all).flatMap(([heading, facts]) => (facts.length > 0 ? [{ heading, facts }] : []));
}

export function stepFact(step: Step, { what, why }: Words, selection?: Selection): Fact {
  return { text: what, note: why, step, selection };
}

export function moduleFact(module: string, note?: string): Fact {
  return { text: named(module), note, selection: { kind: "module", module } };
}
