import { useEffect, useState, type ReactElement } from "react";
import type { Origin } from "../../../core/trace/origins.ts";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { functionRange } from "./function-range.ts";
import "./source-dialog.css";

// The very files that the compiler was built from. Each is fetched when it is first opened.
const SOURCES = import.meta.glob<string>(
  ["/core/**/*.{ts,js}", "!**/*.test.ts", "!/core/testing/**", "!**/fixtures/**"],
  { query: "?raw", import: "default" },
);

export interface SourceDialogProps {
  readonly origin: Origin;
  readonly onClose: () => void;
}

export function SourceDialog({ origin: { file, name }, onClose }: SourceDialogProps): ReactElement {
  const [source, setSource] = useState<string | Error | null>(null);
  useEffect(() => void SOURCES[`/${file}`]?.().then(setSource, setSource), [file]);
  const range = typeof source === "string" ? functionRange(source, name) : null;
  return (
    <Dialog wide title={`${name}() in ${file}`} onClose={onClose}>
      <p className="muted">
        This is the source of the compiler that has just built your project. The marked function took the
        step.
      </p>
      <div className="source-view">
        {typeof source === "string" ? (
          <CodeView
            code={source}
            label={`Source of ${file}`}
            focus={range}
            bands={range ? [{ ...range, tone: "plain", emphasis: "current" }] : []}
          />
        ) : (
          <Empty title={source ? "The source could not be fetched" : "Loading…"}>
            {source && "Check the connection, and reload the page."}
          </Empty>
        )}
      </div>
    </Dialog>
  );
}
