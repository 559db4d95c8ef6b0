import { GitCompareArrows, Play, Square } from "lucide-react";
import { useEffect, useRef, useSyncExternalStore, type ReactElement } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import { Button } from "../ui/controls/Button.tsx";
import { Checkbox } from "../ui/controls/Field.tsx";
import { IconButton } from "../ui/controls/IconButton.tsx";
import { showRegion } from "../state/regions.ts";
import { compareWithNative } from "../state/compare.ts";
import { useProject } from "../state/project/store.ts";
import { useBuild } from "../state/build.ts";
import { hasErrors } from "../project/build.ts";
import { ConsoleView } from "../ui/console/ConsoleView.tsx";
import { LONG_PATIENCE, MOST_LINES } from "../sandbox/limits.ts";
import { ExportsView } from "./ExportsView.tsx";
import { externalsMissed, placeInRun, runNote, type PlaceInRun } from "./run-note.ts";
import { runNow, stop, usePreview } from "../state/running.ts";
import { useRun } from "../state/run.ts";
import { getMoment, subscribeToMoment } from "../state/timeline/moment.ts";
import { goToEnd } from "../state/timeline/player.ts";
import { goTo } from "../state/view.ts";
import "./run-pane.css";

const setStage = (stage: HTMLElement | null): void => usePreview.setState({ stage });

export function RunPane(): ReactElement {
  const autoRun = usePreview((preview) => preview.autoRun);
  const blank = useRun((run) => run.blank === true);
  const idle = useRun(({ status }) => status === "idle");
  const place = usePlaceInRun();
  const pagePanel = usePanelRef();
  const sizeWhenDrawn = useRef<number>(undefined);
  // A program that only prints gives its room to the Console.
  useEffect(() => {
    const panel = pagePanel.current;
    const before = sizeWhenDrawn.current;
    sizeWhenDrawn.current = blank ? panel?.getSize().asPercentage : undefined;
    if (blank) panel?.resize("12%");
    else if (before) panel?.resize(`${before}%`);
  }, [blank, pagePanel]);

  return (
    <div className="pane run-pane">
      <div className="toolbar">
        <span className="pane-title">Preview</span>
        <span className="spacer" />
        <Checkbox
          label="Auto-run"
          checked={autoRun}
          onChange={(on) => usePreview.setState({ autoRun: on })}
        />
        <Button icon={Play} title="Run" onClick={() => runNow()}>
          Run
        </Button>
        <IconButton icon={Square} label="Stop" className="run-stop" disabled={idle} onClick={() => stop()} />
      </div>
      <Note />
      <Group orientation="vertical" className="run-split">
        <Panel panelRef={pagePanel} defaultSize="45%" minSize="10%">
          <div className="run-page">
            <MomentNote place={place} />
            <div
              className="run-frame"
              ref={setStage}
              data-blank={blank || undefined}
              inert={place === "before"}
            />
          </div>
        </Panel>
        <Separator className="run-separator" aria-label="Resize the program's page" />
        <Panel minSize="20%">
          <RunConsole place={place} />
        </Panel>
      </Group>
    </div>
  );
}

/** Where the timeline stands. The program's page cannot be wound back, so it has to say what it shows. */
function usePlaceInRun(): PlaceInRun {
  return useSyncExternalStore(subscribeToMoment, () => placeInRun(getMoment()));
}

function MomentNote({ place }: { readonly place: PlaceInRun }): ReactElement | null {
  if (place === "end") return null;
  if (place === "during") return <p className="run-note">This shows the end of the run.</p>;
  return (
    <p className="run-not-yet">
      Nothing has run yet.
      <Button onClick={goToEnd}>Go to the end</Button>
    </p>
  );
}

function Note(): ReactElement | null {
  const held = useProject((project) => project.held || project.runHeld);
  const build = useBuild((state) => state.build);
  const { autoRun } = usePreview();
  const { status, hung, hot, buildId, ending, lines } = useRun();
  const buildFailed = build !== null && hasErrors(build);
  const behind = !autoRun && build !== null && build.id !== buildId;
  const externals = build?.id === buildId ? externalsMissed(build, lines) : [];
  const note = runNote({ held, buildFailed, behind, status, hung, hot, ending, externals });
  return (
    note && (
      <p className="run-note" data-tone={note.tone}>
        {note.text}
        {ending === "stuck" && !buildFailed && (
          <Button onClick={() => runNow(LONG_PATIENCE)}>Allow {LONG_PATIENCE / 1000} seconds</Button>
        )}
      </p>
    )
  );
}

function RunConsole({ place }: { readonly place: PlaceInRun }): ReactElement {
  const lines = useRun((run) => run.lines);
  const shownUpTo = useRun((run) => run.shownUpTo);
  const source = useRun(({ run }) => run);
  const { runs } = usePreview();
  const printed = useBuild(({ build }) => build?.printed);
  const compare = (): void => {
    compareWithNative();
    showRegion("panels");
  };
  return (
    <div className="pane">
      <div className="toolbar run-console-bar">
        <span className="pane-title">Console</span>
        {lines.length === MOST_LINES && (
          <span className="badge">last {MOST_LINES.toLocaleString("en")} lines</span>
        )}
        <span className="spacer" />
        <Button variant="quiet" title="Compare with native" icon={GitCompareArrows} onClick={compare}>
          Compare with native
        </Button>
      </div>
      {place !== "before" && <ExportsView key={`exports ${runs}`} source={source} />}
      {printed && printed.length > 0 && (
        <details className="run-printed" open>
          <summary>Printed while building</summary>
          <pre tabIndex={0}>{printed.join("\n")}</pre>
        </details>
      )}
      <ConsoleView
        key={runs}
        role="log"
        label="Console"
        lines={lines}
        source={source}
        upTo={shownUpTo}
        onGoTo={goTo}
      />
    </div>
  );
}
