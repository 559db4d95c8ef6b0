import { Boxes } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { create } from "zustand";
import type { BuildState } from "../../../core/trace/state.ts";
import { watchedIn } from "../../project/watched.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { select } from "../../state/view.ts";
import { count, list, rowName } from "../../state/timeline/phrases.ts";
import { Absent } from "../Absent.tsx";
import { useAttention, type Attention } from "../attention.ts";
import { GraphCanvas } from "../graph/GraphCanvas.tsx";
import { isMarked } from "../graph/detail.ts";
import { useFollowed } from "../use-followed.ts";
import { planChunks } from "./chunk-plan.ts";
import { CHUNK_LEGEND, chunkScene } from "./chunk-scene.ts";
import { ChunkModules } from "./ChunkModules.tsx";
import { Treemap } from "./Treemap.tsx";
import "./chunks.css";

const VIEWS = [
  { value: "graph", label: "Graph" },
  { value: "sizes", label: "Sizes" },
] as const;

/** It outlasts a visit to another panel. */
const useDrawing = create<{ readonly view: "graph" | "sizes" }>(() => ({ view: "graph" }));

export function ChunksPanel(): ReactElement {
  const attention = useAttention();
  const { view } = useDrawing();
  const [controls, setControls] = useState<HTMLElement | null>(null);
  return (
    <div className="pane panel">
      <div className="toolbar chunks-toolbar">
        <Segmented
          label="What to draw"
          choices={VIEWS}
          value={view}
          onChange={(next) => useDrawing.setState({ view: next })}
        />
        {view === "graph" && (
          <span className="truncate spacer muted">{summaryOf(attention.state, attention.finalState)}</span>
        )}
        <div ref={setControls} className="chunks-controls" />
      </div>
      {view === "graph" ? (
        <ChunkGraph attention={attention} />
      ) : (
        <Treemap attention={attention} toolbar={controls} />
      )}
    </div>
  );
}

/** While chunks are filling, the modules that have yet to move in; afterwards, the count of chunks. */
function summaryOf(state: BuildState, finalState: BuildState): string {
  if (state.chunks.size === 0) return "";
  const waiting = [...state.modules.values()].filter(
    ({ id, chunks }) => chunks.length === 0 && finalState.modules.get(id)!.chunks.length > 0,
  );
  return waiting.length > 0
    ? `Still to place: ${list(
        waiting.map(({ id }) => rowName(id)),
        2,
      )}`
    : count(state.chunks.size, "chunk");
}

function ChunkGraph({ attention }: { readonly attention: Attention }): ReactElement {
  const { build, state, finalState, selection, touched, subjects } = attention;
  const plan = useMemo(() => planChunks(build?.trace ?? [], finalState), [build, finalState]);
  const [listed, setListed] = useFollowed(selection?.kind === "chunk" ? selection.chunk : null, "");
  const by = watchedIn(build);
  if (state.chunks.size === 0) {
    return (
      <Empty
        icon={Boxes}
        title={!build ? "Building…" : plan.chunks.length > 0 ? "No chunks yet" : "This build made no chunks"}
      >
        {plan.chunks.length > 0
          ? by
            ? `${by.title} reports its chunks only as they end up. They appear at the first hook by which they are so.`
            : "When the module graph is complete, the seal phase starts a chunk for each entry and each import(), and fills it with modules."
          : build && "Mend what is in the list of problems, and its chunks will appear here."}
      </Empty>
    );
  }
  const scene = chunkScene(plan, attention);
  const marked = scene.nodes.filter(isMarked);
  const leading = subjects[0] === touched ? "current" : "selected";
  const chunk = state.chunks.get(listed);
  return (
    <>
      {by && (
        <Absent>
          Modules are listed with their bytes {by.sizes}. {by.title} does not report which chunks load as the
          program runs.
        </Absent>
      )}
      <GraphCanvas
        name="Chunks"
        view={String(build?.opened)}
        scene={scene}
        legend={CHUNK_LEGEND}
        follow={marked.find(({ states }) => states.includes(leading))?.key ?? null}
        onChoose={(item) => {
          select(item?.selection ?? null);
          setListed(item?.selection?.kind === "chunk" ? item.selection.chunk : "");
        }}
      />
      {chunk && <ChunkModules chunk={chunk} attention={attention} onClose={() => setListed("")} />}
    </>
  );
}
