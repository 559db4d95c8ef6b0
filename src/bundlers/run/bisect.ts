/** "skip": it cannot be had, does not load, or fails in some other way. */
export type Verdict = "good" | "bad" | "skip";

export interface Bisection {
  readonly lastGood: string;
  readonly firstBad: string;
  /** The versions between those two, any of which may be the true first. */
  readonly skipped: readonly string[];
}

/** The most versions that a search tries when none is skipped, the two ends among them. */
export function mostTries(versions: readonly string[]): number {
  return 2 + Math.ceil(Math.log2(Math.max(1, versions.length - 1)));
}

/** The versions from `good` to `bad`. To find the one that mended something, they run backwards. */
export function versionsBetween(oldestFirst: readonly string[], good: string, bad: string): string[] {
  const [from, to] = [good, bad].map((version) => {
    const index = oldestFirst.indexOf(version);
    if (index < 0) throw new Error(`There is no version "${version}". The newest is ${oldestFirst.at(-1)}.`);
    return index;
  }) as [number, number];
  if (from === to) throw new Error("The good and the bad version must differ.");
  const between = oldestFirst.slice(Math.min(from, to), Math.max(from, to) + 1);
  const released = between.filter((version) => !version.includes("-") || `${good}${bad}`.includes("-"));
  return from < to ? released : released.reverse();
}

/** `versions` run from the good one to the bad one. Both ends are tried first, since all else rests on them. */
export async function bisect(
  versions: readonly string[],
  judge: (version: string) => Promise<Verdict>,
): Promise<Bisection> {
  let [good, bad] = [0, versions.length - 1];
  for (const [index, wanted] of [
    [bad, "bad"],
    [good, "good"],
  ] as const) {
    const verdict = await judge(versions[index]!);
    if (verdict === "skip")
      throw new Error(`${versions[index]} could not be judged. Choose another ${wanted} version.`);
    if (verdict !== wanted)
      throw new Error(
        `${versions[index]} is ${verdict}, not ${wanted}. Choose another ${wanted} version, or another condition.`,
      );
  }

  const skipped = new Set<number>();
  for (;;) {
    const untried = [...versions.keys()].filter(
      (index) => index > good && index < bad && !skipped.has(index),
    );
    if (untried.length === 0)
      return { lastGood: versions[good]!, firstBad: versions[bad]!, skipped: versions.slice(good + 1, bad) };
    const index = untried[untried.length >> 1]!;
    const verdict = await judge(versions[index]!);
    if (verdict === "good") good = index;
    else if (verdict === "bad") bad = index;
    else skipped.add(index);
  }
}
