import type { ReactNode } from "react";
import { useMoment } from "./moment.ts";

export function Inspector(): ReactNode {
  return <div>{[...useMoment().state.queue].join(", ")}</div>;
}
