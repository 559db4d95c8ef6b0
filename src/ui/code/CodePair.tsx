import type { ReactElement } from "react";
import { CodeView, type CodeViewProps } from "./CodeView.tsx";

/** Two texts, each under its label: side by side where there is room, else one above the other. */
export function CodePair({ left, right }: Readonly<Record<"left" | "right", CodeViewProps>>): ReactElement {
  return (
    <div className="code-pair">
      {[left, right].map((side, index) => (
        <div key={index} className="code-side">
          <div className="code-side-title truncate">{side.label}</div>
          <CodeView {...side} />
        </div>
      ))}
    </div>
  );
}
