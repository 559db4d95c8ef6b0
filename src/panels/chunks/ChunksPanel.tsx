import type { ReactElement } from "react";

export function ChunksPanel(): ReactElement {
  return <div />;
}
