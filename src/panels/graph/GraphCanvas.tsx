import { ImageDown, Maximize, Minus, Plus } from "lucide-react";
import { useEffectEvent, useId, useLayoutEffect, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactElement } from "react";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { detailOf, isMarked } from "./detail.ts";
import { nearestToward, overlaps, type Box } from "./geometry.ts";
import { Legend, type LegendEntry } from "./Legend.tsx";
import { saveGraph } from "./save-graph.ts";
import { labelBox, type Scene, type SceneEdge, type SceneNode } from "./scene.ts";
import { SceneDrawing } from "./SceneDrawing.tsx";
import { pointIn, useViewport } from "./use-viewport.ts";
import { toGraph, visibleBox } from "./viewport.ts";
import "./graph.css";

export interface GraphCanvasProps {
  /** Such as "Modules": its accessible name, and the start of the saved file's. */
  readonly name: string;
  /** What it is showing. When this changes, the viewport starts afresh. */
  readonly view: string;
  readonly scene: Scene;
  readonly legend: readonly LegendEntry[];
  /** The key of a node to keep in view. */
  readonly follow: string | null;
  /** Whenever this changes, that node is also brought close enough to read. */
  readonly closeUps?: number;
  readonly onChoose: (item: SceneNode | SceneEdge | null) => void;
}

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;

export function GraphCanvas(props: GraphCanvasProps): ReactElement {
  const { name, view, scene, legend, follow, closeUps = 0, onChoose } = props;
  const ref = useRef<HTMLDivElement>(null);
  const pointedId = useId();
  const { viewport, frame, fit, zoom, pan, show, gestures } = useViewport(ref, name, view, scene);
  const [pointedKey, setPointed] = useState<string | null>(null);
  const itemOf = (key: string | null): SceneNode | SceneEdge | null =>
    key === null
      ? null
      : (scene.nodes.find((node) => node.key === key) ??
        scene.edges.find((edge) => edge.key === key) ??
        null);
  const pointed = itemOf(pointedKey);

  const seenCloseUps = useRef(closeUps);
  const keepInView = useEffectEvent(() => {
    const node = scene.nodes.find(({ key }) => key === follow);
    if (node) show(node.box, closeUps !== seenCloseUps.current);
    seenCloseUps.current = closeUps;
  });
  const measured = frame.width > 0;
  useLayoutEffect(() => {
    if (measured) keepInView();
  }, [follow, closeUps, measured]);

  /** Nodes that share a path have no element, so they are found by where they are. */
  function keyUnder(event: MouseEvent): string | null {
    const key = (event.target as Element).closest<SVGElement>("[data-key]")?.dataset.key;
    const spot = { ...toGraph(viewport, pointIn(ref.current!, event)), width: 0, height: 0 };
    return scene.nodes.findLast(({ box }) => overlaps(box, spot))?.key ?? key ?? null;
  }

  function onClick(event: MouseEvent): void {
    const item = itemOf(keyUnder(event));
    if (item && "box" in item && viewport.scale < 0.4) show(item.box, true);
    onChoose(item);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { key } = event;
    if (key === "+" || key === "=" || key === "-") zoom(key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (key === "0") fit();
    else if (key === "Enter" && pointed) onChoose(pointed);
    else if (key === "Escape") onChoose(null);
    else if (!key.startsWith("Arrow")) return;
    else if (event.shiftKey) {
      const along = (back: string, forward: string): number =>
        key === back ? PAN_STEP : key === forward ? -PAN_STEP : 0;
      pan({ x: along("ArrowLeft", "ArrowRight"), y: along("ArrowUp", "ArrowDown") });
    } else {
      const stops = stopsOf(scene);
      const from = stops.find((stop) => stop.key === pointedKey);
      const to = from ? nearestToward(key, from, stops) : (scene.nodes.find(isMarked) ?? stops[0]);
      if (to) {
        setPointed(to.key);
        show(to.box, viewport.scale < 0.4);
      }
    }
    event.preventDefault();
    event.stopPropagation();
  }

  const detail = measured ? detailOf(scene, visibleBox(viewport, frame), pointed?.key ?? null) : null;
  const caption = viewport.scale < 0.55 ? (pointed ?? itemOf(follow))?.description : undefined;
  return (
    <div className="graph">
      <div ref={ref} className="graph-frame" {...gestures}>
        <svg
          className="graph-picture"
          role="listbox"
          aria-label={name}
          aria-activedescendant={pointed ? pointedId : undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onClick={onClick}
          onMouseMove={(event) => setPointed(keyUnder(event))}
          onMouseLeave={() => setPointed(null)}
          onBlur={() => setPointed(null)}
        >
          <g transform={`translate(${viewport.x} ${viewport.y}) scale(${viewport.scale})`}>
            {detail && (
              <SceneDrawing
                detail={detail}
                dense={scene.dense}
                pointed={pointed?.key ?? null}
                pointedId={pointedId}
              />
            )}
          </g>
        </svg>
        {caption && <div className="graph-caption truncate">{caption}</div>}
      </div>
      <div className="graph-footer">
        <Legend entries={legend} scene={scene} />
        <IconButton icon={Minus} label="Zoom out" shortcut="-" onClick={() => zoom(1 / ZOOM_STEP)} />
        <IconButton icon={Plus} label="Zoom in" shortcut="+" onClick={() => zoom(ZOOM_STEP)} />
        <IconButton icon={Maximize} label="Fit to view" shortcut="0" onClick={fit} />
        <IconButton icon={ImageDown} label="Save as SVG" onClick={() => saveGraph(scene, name)} />
      </div>
    </div>
  );
}

/** What the arrow keys visit: nodes, and the edges that have a label. */
function stopsOf({ nodes, edges }: Scene): { readonly key: string; readonly box: Box }[] {
  const labelled = edges.filter(({ route }) => route.label.width > 0);
  return [
    // A card is visited by its heading, so that its rows come after it.
    ...nodes.map(({ key, form, box }) => ({ key, box: form === "card" ? { ...box, height: 36 } : box })),
    ...labelled.map((edge) => ({ key: edge.key, box: labelBox(edge) })),
  ];
}
