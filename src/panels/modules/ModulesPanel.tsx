import type { ReactElement } from "react";

export function ModulesPanel(): ReactElement {
  return <div />;
}
