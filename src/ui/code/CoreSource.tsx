import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import type { Origin } from "../../../core/trace/origins.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Empty } from "../controls/Empty.tsx";
import { CodeView } from "./CodeView.tsx";
import { functionRange } from "./function-range.ts";
import "./core-source.css";

// The very files that the compiler was built from. Each is fetched when it is first opened.
const SOURCES = import.meta.glob<string>(
  ["/core/**/*.{ts,js}", "!**/*.test.ts", "!/core/testing/**", "!**/fixtures/**"],
  { query: "?raw", import: "default" },
);

export interface CoreSourceProps {
  readonly origin: Origin;
  readonly onClose: () => void;
  /** Says why this function is shown. */
  readonly children: ReactNode;
}

/** A file of core/ in a dialog, with one function marked. */
export function CoreSource({ origin: { file, name }, onClose, children }: CoreSourceProps): ReactElement {
  const [source, setSource] = useState<string | Error | null>(null);
  useEffect(() => void SOURCES[`/${file}`]?.().then(setSource, setSource), [file]);
  const isKnown = `/${file}` in SOURCES;
  const range = typeof source === "string" ? functionRange(source, name) : null;
  return (
    <Dialog wide title={`${name}() in ${file}`} onClose={onClose}>
      <p className="muted">{children}</p>
      <div className="source-view">
        {typeof source === "string" ? (
          <CodeView
            code={source}
            label={`Source of ${file}`}
            focus={range}
            bands={range ? [{ ...range, tone: "plain", emphasis: "current" }] : []}
          />
        ) : (
          <Empty
            title={
              source ? "The source could not be fetched" : isKnown ? "Loading…" : "Glasspack has no such file"
            }
          >
            {source && "Check the connection, and reload the page."}
          </Empty>
        )}
      </div>
    </Dialog>
  );
}
