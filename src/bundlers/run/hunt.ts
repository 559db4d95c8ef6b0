// Holding a project against a condition, as often as Shrink and Bisect ask.

import type { Sources } from "../../project/build.ts";
import { GLASSPACK, isOwn, type BundlerChoice } from "../../project/bundler-choice.ts";
import { shrink, type ShrinkProgress } from "../../project/shrink/shrink.ts";
import type { Workshop } from "../workshop.ts";
import { canBeShrunk, examine, isSameSymptom, type Condition, type Finding } from "./symptom.ts";
import { buildLike, finishTrial } from "./trial.ts";

export interface Hunt {
  readonly signal: AbortSignal;
  readonly workshop: Workshop;
  readonly condition: Condition;
}

export async function observe(project: Sources, bundler: BundlerChoice, hunt: Hunt): Promise<Finding> {
  const { workshop, signal } = hunt;
  const build = await workshop.bundler("own", bundler).build(project, signal);
  const setting = { signal, title: "A trial" };
  return examine(hunt.condition, {
    build,
    run: () => finishTrial(workshop, build, setting),
    other: (contender) =>
      finishTrial(workshop, buildLike(build, contender, workshop, "other", signal), {
        ...setting,
        native: contender === "native",
      }),
  });
}

/** It rejects, with a sentence for the person, if the project has no steady symptom to keep. */
export async function shrinkToSymptom(
  project: Sources,
  hunt: Hunt,
  onProgress: (progress: ShrinkProgress & { readonly found: string }) => void,
): Promise<Sources> {
  const bundler = project.bundler ?? GLASSPACK;
  // A project's own bundler is what is on trial, so its files stay whole.
  const own = isOwn(bundler) ? (await hunt.workshop.buildOwn(project, hunt.signal)).bundlerFiles : [];
  const isTried = ([path]: readonly [string, unknown]): boolean => !own?.includes(path);
  const spared = [...project.files].filter((file) => !isTried(file));
  const whole = (part: Sources): Sources => ({ ...part, files: new Map([...part.files, ...spared]) });
  const first = await observe(project, bundler, hunt);
  if (first.verdict !== "met")
    throw new Error(`The project does not meet the condition as it is. ${first.found}`);
  if (!canBeShrunk(first.sign))
    throw new Error(
      "No module holds that text, so an empty project would lack it too. Name a text of the sources.",
    );

  let { found } = first;
  async function keeps(candidate: Sources): Promise<boolean> {
    const next = await observe(whole(candidate), bundler, hunt);
    const isKept = next.verdict === "met" && first.verdict === "met" && isSameSymptom(first.sign, next.sign);
    if (isKept) found = next.found;
    return isKept;
  }
  if (!(await keeps(project)))
    throw new Error(`The symptom changes from one run to the next, so it cannot be kept. ${first.found}`);
  onProgress({ best: project, tries: 0, doing: "Starting", found });
  const tried = { ...project, files: new Map([...project.files].filter(isTried)) };
  return whole(
    await shrink(tried, keeps, (progress) => onProgress({ ...progress, best: whole(progress.best), found })),
  );
}
