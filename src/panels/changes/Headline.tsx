import { useMemo, type ReactElement } from "react";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { headline } from "./change-words.ts";
import { compareBuilds, type Comparison } from "./compare-builds.ts";

export interface TwoBuilds {
  readonly before: Build;
  readonly after: Build;
}

export function useComparison({ before, after }: TwoBuilds): Comparison {
  return useMemo(
    () => compareBuilds(finalStateFor(before.trace), finalStateFor(after.trace)),
    [before, after],
  );
}

export function Headline(builds: TwoBuilds): ReactElement {
  const text = headline(useComparison(builds));
  return (
    <span className="changes-headline" title={text}>
      {text}
    </span>
  );
}
