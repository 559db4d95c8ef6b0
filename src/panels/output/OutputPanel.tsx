import type { ReactElement } from "react";

export function OutputPanel(): ReactElement {
  return <div />;
}
