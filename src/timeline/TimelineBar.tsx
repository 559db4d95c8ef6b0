import type { ReactNode } from "react";
import { useMoment } from "./moment.ts";

export function TimelineBar(): ReactNode {
  const { index, steps } = useMoment();
  return <section aria-label="Timeline">{`${index + 1} / ${steps.length}`}</section>;
}
