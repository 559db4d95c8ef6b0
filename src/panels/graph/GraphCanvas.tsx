import { ImageDown, Minus, Plus, Scan } from "lucide-react";
import { startTransition, useEffectEvent, useId, useLayoutEffect, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactElement } from "react";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import type { Size } from "../../ui/use-size.ts";
import { useView } from "../../state/view.ts";
import { detailOf, isLegible, isMarked, lensAt, uncovered, zoomToRead } from "./detail.ts";
import { nearestToward, overlaps, type Box } from "./geometry.ts";
import { Legend, type LegendEntry } from "./Legend.tsx";
import { saveGraph } from "./save-graph.ts";
import { HEADING, labelBox, type Scene, type SceneEdge, type SceneNode } from "./scene.ts";
import { SceneDrawing } from "./SceneDrawing.tsx";
import { Trail, type TrailProps } from "./Trail.tsx";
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
  /** For a picture whose folders can be gone into. */
  readonly trail?: TrailProps;
  /** Learns the size that a map should have. */
  readonly onRoom?: (update: (told: Size) => Size) => void;
  /** What to save in place of a map, whose size is the frame's. */
  readonly poster?: () => Scene;
}

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
const MANY_EDGES = 500;

export function GraphCanvas(props: GraphCanvasProps): ReactElement {
  const { name, view, scene, legend, follow, closeUps = 0, onChoose, trail, onRoom, poster } = props;
  const ref = useRef<HTMLDivElement>(null);
  const pointedId = useId();
  const { viewport, frame, zoom, room, fit, zoomBy, pan, show, gestures } = useViewport(
    ref,
    name,
    view,
    scene,
  );
  const { width, height } = room;
  const measured = frame.width > 0;
  const isLarge = scene.edges.length > MANY_EDGES;
  // Until then a map has some other size, and is not worth drawing.
  const [hasTold, setHasTold] = useState(false);
  useLayoutEffect(() => {
    // A line of text that comes or goes beside the graph must not lay it out afresh.
    const isMuchTheSame = (told: Size): boolean =>
      width === told.width && Math.abs(height - told.height) < height / 16;
    const tell = (): void => {
      onRoom?.((told) => (isMuchTheSame(told) ? told : { width, height }));
      setHasTold(true);
    };
    // A large map is laid out in a task of its own.
    if (measured && isLarge) startTransition(tell);
    else if (measured) tell();
  }, [onRoom, isLarge, measured, width, height]);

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
    if (node) show(node.box, closeUps === seenCloseUps.current ? 0 : zoomToRead(node));
    seenCloseUps.current = closeUps;
  });
  useLayoutEffect(() => {
    if (measured && hasTold) keepInView();
  }, [follow, closeUps, measured, hasTold]);

  /** Nodes that share a path have no element, so they are found by where they are. */
  function keyUnder(event: MouseEvent): string | null {
    const key = (event.target as Element).closest<SVGElement>("[data-key]")?.dataset.key;
    const spot = { ...toGraph(viewport, pointIn(ref.current!, event)), width: 0, height: 0 };
    return uncovered(scene, zoom).findLast(({ box }) => overlaps(box, spot))?.key ?? key ?? null;
  }

  /** A folder is gone into. So is the folder of a cell that is too small to read; any other such node is enlarged. */
  function choose(item: SceneNode | SceneEdge | null): void {
    if (item && "box" in item) {
      const tiny = item.form === "cell" ? !isLegible(item.box, lensAt(zoom)) : viewport.scale < 0.4;
      const opens = item.form !== "cell" || item.selection === null || tiny ? item.opens : undefined;
      if (opens !== undefined) trail?.onOpen(opens);
      else if (tiny) show(item.box, zoomToRead(item));
      if (opens !== undefined && item.selection === null) return;
    }
    onChoose(item);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { key } = event;
    if (key === "+" || key === "=" || key === "-") zoomBy(key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (key === "0") fit();
    else if (key === "Enter" && pointed) choose(pointed);
    else if (key === "Backspace" && trail) trail.onOpen(trail.nests.at(-2)?.key ?? "");
    else if (key === "Escape" && useView.getState().filled === null) onChoose(null);
    else if (!key.startsWith("Arrow")) return;
    else if (event.shiftKey) {
      const along = (back: string, forward: string): number =>
        key === back ? PAN_STEP : key === forward ? -PAN_STEP : 0;
      pan({ x: along("ArrowLeft", "ArrowRight"), y: along("ArrowUp", "ArrowDown") });
    } else {
      const stops = stopsOf(scene, zoom);
      const from = stops.find((stop) => stop.key === pointedKey);
      const to = from ? nearestToward(key, from, stops) : (uncovered(scene, zoom).find(isMarked) ?? stops[0]);
      if (to) {
        setPointed(to.key);
        show(to.box, viewport.scale < 0.4 ? 0.75 : 0);
      }
    }
    event.preventDefault();
    event.stopPropagation();
  }

  const detail =
    measured && hasTold ? detailOf(scene, visibleBox(viewport, frame), pointed?.key ?? null, zoom) : null;
  const caption =
    !scene.mapped && viewport.scale < 0.55 ? (pointed ?? itemOf(follow))?.description : undefined;
  return (
    <div className="graph">
      {trail && trail.nests.length > 0 && (
        <Trail
          {...trail}
          onOpen={(key) => {
            trail.onOpen(key);
            // The button that had the focus may be gone.
            ref.current?.querySelector("svg")?.focus();
          }}
        />
      )}
      <div ref={ref} className="graph-frame" {...gestures}>
        <svg
          className="graph-picture"
          role="listbox"
          aria-label={name}
          aria-activedescendant={pointed ? pointedId : undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onClick={(event) => choose(itemOf(keyUnder(event)))}
          onMouseMove={(event) => setPointed(keyUnder(event))}
          onMouseLeave={() => setPointed(null)}
          onBlur={() => setPointed(null)}
        >
          <g transform={`translate(${viewport.x} ${viewport.y}) scale(${viewport.scale})`}>
            {detail && (
              <SceneDrawing
                detail={detail}
                scene={scene}
                pointed={pointed?.key ?? null}
                pointedId={pointedId}
              />
            )}
          </g>
        </svg>
        {caption && <div className="graph-caption truncate">{caption}</div>}
      </div>
      <div className="graph-footer">
        {scene.mapped && pointed ? (
          <span className="graph-pointed">{pointed.description}</span>
        ) : (
          <Legend entries={legend} scene={scene} />
        )}
        <IconButton icon={Minus} label="Zoom out" shortcut="-" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Plus} label="Zoom in" shortcut="+" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={Scan} label="Fit to view" shortcut="0" onClick={fit} />
        <IconButton
          icon={ImageDown}
          label="Save as SVG"
          onClick={() => saveGraph(scene.mapped && poster ? poster() : scene, name)}
        />
      </div>
    </div>
  );
}

/** What the arrow keys visit: nodes, and the edges that have a label. Of a crowded map, only what can be read. */
function stopsOf(scene: Scene, zoom: number): { readonly key: string; readonly box: Box }[] {
  const labelled = scene.edges.filter(({ route }) => route.label.width > 0);
  const nodes = uncovered(scene, zoom).filter(
    ({ form, box, opens }) => form !== "cell" || opens === undefined || isLegible(box, lensAt(zoom)),
  );
  // A card or a group is visited by its heading, so that what it holds comes after it.
  const headings: Partial<Record<SceneNode["form"], number>> = { card: 36, group: HEADING };
  return [
    ...nodes.map(({ key, form, box }) => ({ key, box: { ...box, height: headings[form] ?? box.height } })),
    ...labelled.map((edge) => ({ key: edge.key, box: labelBox(edge) })),
  ];
}
