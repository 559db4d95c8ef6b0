import { useMemo, type ReactElement } from "react";
import { CodeView } from "./CodeView.tsx";
import { unifiedDiff, type Texts } from "./unified-diff.ts";

export interface DiffViewProps {
  readonly label: string;
  readonly before: Texts;
  readonly after: Texts;
}

export function DiffView({ label, before, after }: DiffViewProps): ReactElement {
  const { text, marks } = useMemo(() => unifiedDiff(before, after), [before, after]);
  return <CodeView code={text} marks={marks} label={label} />;
}
