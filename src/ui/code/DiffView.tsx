import { useEffect, useMemo, useState, type ReactElement } from "react";
import { Empty } from "../controls/Empty.tsx";
import { CodeView } from "./CodeView.tsx";
import { unifiedDiff, type Texts, type UnifiedDiff } from "./unified-diff.ts";

export interface DiffViewProps {
  readonly label: string;
  readonly before: Texts;
  readonly after: Texts;
}

/** In characters. Longer texts are compared on another thread. */
const SHORT_TEXTS = 20_000;

export function DiffView({ label, before, after }: DiffViewProps): ReactElement {
  const isShort =
    [...before.values(), ...after.values()].reduce((sum, { length }) => sum + length, 0) < SHORT_TEXTS;
  const atOnce = useMemo(() => (isShort ? unifiedDiff(before, after) : null), [isShort, before, after]);
  const [answer, setAnswer] = useState<{ before: Texts; after: Texts; diff: UnifiedDiff | "failed" } | null>(
    null,
  );
  useEffect(() => {
    if (isShort) return undefined;
    const worker = new Worker(new URL("./diff-worker.ts", import.meta.url), { type: "module" });
    const finish = (diff: UnifiedDiff | "failed"): void => {
      setAnswer({ before, after, diff });
      worker.terminate();
    };
    worker.addEventListener("message", ({ data }: MessageEvent<UnifiedDiff>) => finish(data));
    worker.addEventListener("error", () => finish("failed"));
    worker.postMessage([before, after]);
    return () => worker.terminate();
  }, [isShort, before, after]);

  const diff = atOnce ?? (answer?.before === before && answer.after === after ? answer.diff : null);
  if (diff === null) return <Empty title="Comparing…" />;
  if (diff === "failed")
    return <Empty title="The texts could not be compared">Check the connection, then reload the page.</Empty>;
  return <CodeView code={diff.text} marks={diff.marks} label={label} />;
}
