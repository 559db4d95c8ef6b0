import type { ReactElement, ReactNode } from "react";
import "./panels.css";

/** Says what the bundler does not report, above a view that does without it. */
export function Absent({ children }: { readonly children: ReactNode }): ReactElement {
  return <p className="panel-absent">{children}</p>;
}
