import type { Contender } from "../../bundlers/run/trial.ts";
import {
  GLASSPACK,
  isOwn,
  OWN,
  PUBLISHED,
  titleOf,
  type BundlerChoice,
} from "../../project/bundler-choice.ts";

export function labelOf(contender: Contender): string {
  return contender === "native" ? "Native" : titleOf(contender);
}

/** The native run, each bundler once, the chosen one at its version, and those that were added. `holdsOne`: a bundler.js. */
export function contendersOf(
  own: BundlerChoice = GLASSPACK,
  added: readonly BundlerChoice[],
  holdsOne: boolean = false,
): Contender[] {
  const usual = [...(holdsOne || isOwn(own) ? [OWN] : []), GLASSPACK, ...PUBLISHED.map((name) => ({ name }))];
  const all = usual.flatMap((choice) => [
    choice.name === own.name ? own : choice,
    ...added.filter(({ name }) => name === choice.name),
  ]);
  return ["native", ...new Map(all.map((choice) => [titleOf(choice), choice])).values()];
}
