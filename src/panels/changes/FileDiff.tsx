import { useMemo, useState, type ReactElement } from "react";
import type { AssetState } from "../../../core/trace/state.ts";
import { DiffView } from "../../ui/code/DiffView.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Checkbox } from "../../ui/controls/Field.tsx";
import type { FileChange } from "./compare-builds.ts";

/** The text that the minifier was given, if Glasspack's had it. One edit can give every minified variable another name. */
function beforeMinifying({ history }: AssetState): string | Uint8Array | undefined {
  return history[history.findIndex(({ what }) => what === "minify") - 1]?.asset.source;
}

export function FileDiff({ file: { before, after } }: { readonly file: FileChange }): ReactElement {
  const [unminified, setUnminified] = useState(false);
  const texts = useMemo(
    () =>
      [before, after].map((file) => {
        if (!file) return new Map<string, string>();
        const source = (unminified ? beforeMinifying(file) : undefined) ?? file.asset.source;
        return typeof source === "string" ? new Map([[file.asset.filename, source]]) : null;
      }),
    [before, after, unminified],
  );
  const [from, to] = texts;
  return (
    <div className="changes-diff">
      {[before, after].some((file) => file && beforeMinifying(file) !== undefined) && (
        <div className="toolbar">
          <Checkbox label="Compare before minifying" checked={unminified} onChange={setUnminified} />
        </div>
      )}
      {from && to ? (
        <DiffView label="The difference in the output" before={from} after={to} />
      ) : (
        <Empty title="This file is not text" />
      )}
    </div>
  );
}
