import { FilePlus } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { PublishedChoice } from "../../project/bundler-choice.ts";
import { configFor } from "../../project/configs/config-for.ts";
import type { BundlerConfig } from "../../project/configs/config.ts";
import { withTools } from "../../project/packages/package-json.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { changeFiles, useProject } from "../../state/project/store.ts";
import { goTo } from "../../state/view.ts";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { Button } from "../../ui/controls/Button.tsx";

/** Once it is the project's own, its plugins must be the project's too. */
function saveAsFile({ path, made, needs }: BundlerConfig): void {
  try {
    const manifest = useProject.getState().files.get("package.json");
    changeFiles([
      [path, made!],
      ...(needs.size > 0 ? [["package.json", withTools(manifest, needs)] as const] : []),
    ]);
    goTo({ file: path, start: 0, end: 0 });
  } catch (error) {
    announceFailure("The config was not saved.", error);
  }
}

/** The config file that a published bundler gets: the one that is made from the form, unless the project has its own. */
export function MadeConfig({ bundler }: { readonly bundler: PublishedChoice }): ReactElement {
  const { files, options } = useProject();
  const config = useMemo(() => configFor(bundler, { files, options }), [bundler, files, options]);
  const { path, made, dropped } = config;
  return (
    <div className="pane options-bundler-config">
      <div className="toolbar">
        <h3 className="truncate">{made === undefined ? path : `${path}, made from the form`}</h3>
        {made !== undefined && (
          <Button icon={FilePlus} onClick={() => saveAsFile(config)}>
            Save as a file
          </Button>
        )}
      </div>
      {dropped.length > 0 && (
        <ul className="options-note" aria-label="Not carried over" tabIndex={0}>
          {dropped.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      )}
      <CodeView code={made ?? String(files.get(path))} label="Config file" />
    </div>
  );
}
