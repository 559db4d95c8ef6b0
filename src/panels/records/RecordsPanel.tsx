import type { ReactElement } from "react";

export function RecordsPanel(): ReactElement {
  return <div />;
}
