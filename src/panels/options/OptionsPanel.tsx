import { RotateCcw } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { notify } from "../../state/notices.ts";
import { goTo } from "../../state/view.ts";
import { setOptions, useProject } from "../../state/project/store.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { BUNDLER_FILE, BUNDLER_TITLES, isOwn, isPublished } from "../../project/bundler-choice.ts";
import { ownConfigPath } from "../../project/configs/config-files.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { Definitions } from "./Definitions.tsx";
import { FIELD_GROUPS } from "./fields.ts";
import { OptionInput } from "./OptionInput.tsx";
import { OptionsJson } from "./OptionsJson.tsx";
import "./options.css";

const MadeConfig = lazyComponent(() => import("./MadeConfig.tsx"), "MadeConfig");

const VIEWS = [
  { value: "form", label: "Form" },
  { value: "both", label: "Raw and normalised" },
] as const;

function reset(): void {
  const { options, opened } = useProject.getState();
  setOptions({});
  const run = (): void => void (useProject.getState().opened === opened && setOptions(options));
  notify({ tone: "info", message: "The options were reset.", action: { label: "Undo", run } });
}

export function OptionsPanel(): ReactElement {
  const { state, finalState, step, stepping } = useMoment();
  const untouched = useProject(({ options }) => Object.keys(options).length === 0);
  const opened = useProject((project) => project.opened);
  const bundler = useProject((project) => (isPublished(project.bundler) ? project.bundler : undefined));
  const isOwnBundler = useProject((project) => isOwn(project.bundler));
  const ownConfig = useProject(({ files }) => bundler && ownConfigPath(bundler.name, files));
  const [choice, setChoice] = useState<{
    readonly view: "form" | "both";
    readonly onOptionsStep: boolean;
  } | null>(null);
  // A step of the options phase is about the two listings, so they take the whole panel unless the person says not.
  const onOptionsStep = stepping && step?.phase === "options";
  const view = choice?.onOptionsStep === onOptionsStep ? choice.view : onOptionsStep ? "both" : "form";
  const { config } = finalState;
  const configFile = bundler ? ownConfig : config?.file;
  const current = stepping ? step?.kind : undefined;

  const listings = (
    <div className="options-listings">
      <Listing
        title={state.options || !state.config ? "Raw" : `Raw, from ${state.config.file}`}
        value={state.options?.raw ?? state.config?.values}
        current={current === "load-config"}
      />
      <Listing
        title="Normalised"
        value={state.options?.normalised}
        current={current === "normalise-options"}
      />
    </div>
  );

  return (
    <div className="pane">
      <div className="toolbar">
        <Segmented
          label="Show"
          choices={bundler ? [VIEWS[0], { ...VIEWS[1], label: "Config file" }] : VIEWS}
          value={view}
          onChange={(next) => setChoice({ view: next, onOptionsStep })}
        />
        <span className="spacer" />
        {configFile && (
          <button
            type="button"
            role="link"
            className="options-config"
            onClick={() => goTo({ file: configFile, start: 0, end: 0 })}
          >
            {configFile}
          </button>
        )}
        <Button variant="quiet" icon={RotateCcw} disabled={untouched} onClick={reset}>
          Reset
        </Button>
      </div>
      {bundler && ownConfig && (
        <p className="options-note">
          <code>{ownConfig}</code> rules: {BUNDLER_TITLES[bundler.name]} takes its options from that file
          alone. The form is for the other bundlers.
        </p>
      )}
      {isOwnBundler && (
        <p className="options-note">
          <code>{BUNDLER_FILE}</code> is given the entry alone. The rest of the form is for the other
          bundlers.
        </p>
      )}
      {view === "form" && (
        <div key={opened} className="options-form">
          {Object.entries(FIELD_GROUPS).map(([title, fields]) => (
            <fieldset key={title}>
              <legend className="pane-title">{title}</legend>
              <div className="options-fields">
                {fields.map((field) => (
                  <OptionInput
                    key={field.label}
                    field={field}
                    config={config?.values}
                    normalised={finalState.options?.normalised}
                  />
                ))}
              </div>
            </fieldset>
          ))}
          <fieldset>
            <legend className="pane-title">Constants (define)</legend>
            <Definitions config={config?.values} />
          </fieldset>
          <OptionsJson />
        </div>
      )}
      {bundler ? (
        <Boundary name="The config">
          <MadeConfig bundler={bundler} />
        </Boundary>
      ) : (
        !isOwnBundler && listings
      )}
    </div>
  );
}

interface ListingProps {
  readonly title: string;
  /** Undefined before the step that gives it. */
  readonly value: unknown;
  readonly current: boolean;
}

function Listing({ title, value, current }: ListingProps): ReactElement {
  const code = useMemo(() => JSON.stringify(value, null, 2) ?? "// Not at this step.", [value]);
  return (
    <div className="pane" data-current={current || undefined}>
      <h3 className="truncate">{title}</h3>
      <CodeView code={code} label={`${title} options`} />
    </div>
  );
}
