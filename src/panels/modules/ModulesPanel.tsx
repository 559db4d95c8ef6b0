import { Flame, Network, RotateCw, Tag } from "lucide-react";
import { useState, type ReactElement } from "react";
import { watchedIn } from "../../project/watched.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { select } from "../../state/view.ts";
import { useRun } from "../../state/run.ts";
import type { HotReport } from "../../bundlers/run/hot-report.ts";
import { count, list, shortName } from "../../state/timeline/phrases.ts";
import { usePrepared } from "../../state/prepared.ts";
import { useAttention } from "../attention.ts";
import { isLegible } from "../graph/detail.ts";
import { GraphCanvas } from "../graph/GraphCanvas.tsx";
import { POSTER, type Scene, type SceneEdge, type SceneNode } from "../graph/scene.ts";
import { ModulePicker } from "../picker/ModulePicker.tsx";
import { importGraphOf } from "./import-graph.ts";
import { LEGEND, marksAt } from "./module-marks.ts";
import { moduleScene } from "./module-scene.ts";
import type { Side } from "./neighbours.ts";
import { usePlan } from "./use-plan.ts";
import "../panels.css";
import "./modules.css";

const SCOPES = [
  { value: "all", label: "All" },
  { value: "folders", label: "Folders" },
  { value: "neighbours", label: "Neighbours" },
] as const;

export function ModulesPanel(): ReactElement {
  const attention = useAttention();
  const { build, state, finalState, stepping } = attention;
  const graph = usePrepared(importGraphOf, finalState);
  const [room, setRoom] = useState(POSTER);
  const { plan, scope, view, focus, trail, choose, turnPage, goTo, planFor } = usePlan(
    graph,
    attention,
    room,
  );
  const hot = useRun((run) => (!stepping && run.hot?.buildId === build?.id ? run.hot : null));
  const [searches, setSearches] = useState(0);
  const marks = marksAt(graph, attention, hot);
  const scene = moduleScene(graph, plan, state, marks);

  /** Large enough for each module's name. */
  function poster(): Scene {
    const scale = Math.max(1, Math.sqrt(plan.nodes.length / 300));
    return moduleScene(
      graph,
      planFor({ width: POSTER.width * scale, height: POSTER.height * scale }),
      state,
      marks,
    );
  }

  function onChoose(item: SceneNode | SceneEdge | null): void {
    const node = plan.nodes.find(({ key }) => key === item?.key);
    if (node?.role === "more") turnPage(node.key as Side);
    else if (item?.selection) select(item.selection);
    // The centre of Neighbours is the selection, so a stray click must not clear it.
    else if (scope !== "neighbours") select(null);
  }

  function onFind(module: string): void {
    const node = scene.nodes.find(({ key }) => key === module);
    const isInSight = node && node.lid === undefined && isLegible(node.box, 1);
    if (scope !== "neighbours" && !isInSight) goTo(module);
    setSearches(searches + 1);
  }

  if (scene.nodes.length === 0 && trail.length === 0) {
    const by = watchedIn(build);
    return (
      <Empty
        icon={Network}
        title={!build ? "Building…" : by && graph.ids.length === 0 ? "No modules" : "No modules yet"}
      >
        {graph.ids.length > 0 && "The graph starts with the entry. Step forward to see it join."}
        {graph.ids.length === 0 &&
          build &&
          `${by ? `${by.title} reports no modules for this build` : "This build stopped before it read a module"}. The list of problems says why.`}
      </Empty>
    );
  }
  return (
    <div className="pane panel">
      <div className="toolbar">
        <ModulePicker state={state} onFound={onFind} />
        <span className="modules-count muted">{count(state.modules.size, "module")}</span>
        <Segmented
          label="What to draw"
          choices={SCOPES}
          value={scope}
          onChange={(next) => choose({ scope: next })}
        />
        <IconButton
          icon={Tag}
          label="Label the edges"
          aria-pressed={plan.labelled}
          disabled={plan.dense || scope === "neighbours"}
          onClick={() => choose({ labels: !plan.labelled })}
        />
      </div>
      {hot && <HotNote hot={hot} />}
      <GraphCanvas
        name="Modules"
        view={view}
        scene={scene}
        legend={LEGEND}
        follow={plan.nodes.find(({ members }) => focus !== null && members.includes(focus))?.key ?? null}
        closeUps={searches}
        onChoose={onChoose}
        trail={{ top: "All modules", nests: trail, onOpen: (inside) => choose({ inside }) }}
        onRoom={setRoom}
        poster={poster}
      />
    </div>
  );
}

function HotNote({ hot }: { readonly hot: HotReport }): ReactElement {
  const names = (ids: readonly string[]): string => list(ids.map(shortName));
  return (
    <p className="modules-hot">
      {hot.reloaded === null ? <Flame aria-hidden /> : <RotateCw aria-hidden />}
      {hot.reloaded ??
        `Hot update: ${names(hot.changed)} changed, and ${names(hot.acceptedBy)} accepted it. The program kept running.`}
    </p>
  );
}
