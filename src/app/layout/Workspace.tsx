import { type ReactElement, useLayoutEffect } from "react";
import { Panel } from "react-resizable-panels";
import { SourcePane } from "../../editor/SourcePane.tsx";
import { setFolderOpen } from "../../editor/tree/store.ts";
import { useLessonShown } from "../../state/lesson.ts";
import { RunPane } from "../../preview/RunPane.tsx";
import { useAppearance } from "../../ui/appearance.ts";
import { isEmbedded } from "../../state/embed.ts";
import { useView } from "../../state/view.ts";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { PanelTabs } from "./PanelTabs.tsx";
import { Region } from "./Region.tsx";
import { Divider, Split } from "../../ui/Split.tsx";
import "./presenting.css";

const Inspector = lazyComponent(() => import("../../timeline/Inspector.tsx"), "Inspector");
const LessonPane = lazyComponent(() => import("../../lessons/pane/LessonPane.tsx"), "LessonPane");

/** Source, panels, and the running program: the way of the data, from left to right. */
export function Workspace(): ReactElement {
  const wide = useAppearance(({ width }) => width === "wide");
  const lesson = useLessonShown();
  const filled = useView((view) => view.filled);
  const inspector = !isEmbedded || filled === "inspector";
  const covered = { disabled: filled !== null };
  useLayoutEffect(() => {
    if (filled === "lesson" && !lesson) useView.setState({ filled: null });
  }, [filled, lesson]);
  return (
    <main className="workspace" data-covered={filled ?? undefined}>
      <Split
        {...covered}
        id={isEmbedded ? "embedded" : "columns"}
        panels={["left", "panels", "right"]}
        orientation="horizontal"
      >
        <Panel id="left" defaultSize={wide ? "38%" : "35%"} minSize="15%" collapsible>
          <Split
            {...covered}
            id="left"
            panels={lesson ? ["lesson", "source"] : ["source"]}
            orientation="vertical"
          >
            {lesson && (
              <>
                <Region name="lesson" label="Lesson" size="53%">
                  <LessonPane setFolderOpen={setFolderOpen} />
                </Region>
                <Divider label="Resize the lesson" />
              </>
            )}
            <Region name="source" label="Source">
              <SourcePane />
            </Region>
          </Split>
        </Panel>
        <Divider label="Resize the source" />
        <Region name="panels" label="Build" peeks={!isEmbedded}>
          <PanelTabs />
        </Region>
        <Divider label="Resize the right column" />
        <Panel id="right" defaultSize={wide ? "24%" : "26%"} minSize="15%" collapsible>
          <Split
            {...covered}
            id="right"
            panels={inspector ? ["run", "inspector"] : ["run"]}
            orientation="vertical"
          >
            <Region name="run" label="Program" peeks={!isEmbedded}>
              <RunPane />
            </Region>
            {inspector && (
              <>
                <Divider label="Resize the inspector" />
                <Region name="inspector" label="Inspector" size="44%">
                  <Inspector />
                </Region>
              </>
            )}
          </Split>
        </Panel>
      </Split>
    </main>
  );
}
