import type { ReactElement } from "react";
import { isMarked, type Detail } from "./detail.ts";
import { MapNode } from "./MapNode.tsx";
import {
  classesOf,
  FONT,
  labelBox,
  NODE_PADDING,
  optionOf,
  paintOf,
  type Scene,
  type SceneEdge,
  type SceneNode,
} from "./scene.ts";
import { fitText, textWidth } from "./text-width.ts";

interface SceneDrawingProps {
  readonly detail: Detail;
  readonly scene: Scene;
  /** The key of the item that the pointer or the keyboard is at, and the element id that it gets. */
  readonly pointed: string | null;
  readonly pointedId?: string;
}

export function SceneDrawing({ detail, scene, pointed, pointedId }: SceneDrawingProps): ReactElement {
  const { nodes, edges, lit, lens, nodeBatches, edgeBatches } = detail;
  const idOf = (key: string): string | undefined => (key === pointed ? pointedId : undefined);
  const edgeClasses = ({ key, states }: SceneEdge): string =>
    classesOf("graph-edge", lit.has(key) ? [...states, "lit"] : states);
  const hasRoom = (edge: SceneEdge): boolean => edge.route.label.width > 0;
  // With no room kept for labels, only one is shown at a time.
  const floating = edges.find(({ key }) => key === pointed) ?? edges.find(isMarked);

  const draw = (node: SceneNode): ReactElement =>
    scene.mapped ? (
      <MapNode key={node.key} node={node} lens={lens} id={idOf(node.key)} />
    ) : (
      <Node key={node.key} node={node} id={idOf(node.key)} />
    );
  const lines = (
    <>
      {edgeBatches.map(({ key, states, path }) => (
        <g key={key} className={classesOf("graph-edge graph-batch", states)}>
          <path className="graph-line" d={path} />
        </g>
      ))}
      {edges.map((edge) => (
        <g key={edge.key} id={idOf(edge.key)} className={edgeClasses(edge)} {...optionOf(edge)}>
          <title>{edge.description}</title>
          <path className="graph-reach" d={edge.route.line} />
          <path className="graph-line" d={edge.route.line} />
          <path className="graph-arrow" d={edge.route.arrow} />
          {hasRoom(edge) && <Label edge={edge} />}
        </g>
      ))}
    </>
  );

  return (
    <g className={`${scene.dense ? "graph-dense" : ""} ${scene.mapped ? "graph-map" : ""}`}>
      {!scene.mapped && lines}
      {nodes.filter(({ form }) => form === "group").map(draw)}
      {nodeBatches.map((batch) => (
        <g key={batch.key} {...paintOf(scene.mapped ? "cell graph-batch" : "batch", batch)}>
          <path className="graph-body" d={batch.path} />
        </g>
      ))}
      {nodes.filter(({ form }) => form !== "group").map(draw)}
      {scene.mapped && lines}
      {floating && !hasRoom(floating) && (
        <g className={`${edgeClasses(floating)} graph-floating`} aria-hidden>
          <Label edge={floating} />
        </g>
      )}
    </g>
  );
}

function Label({ edge }: { readonly edge: SceneEdge }): ReactElement {
  const box = labelBox(edge);
  const x = box.x + box.width / 2;
  return (
    <>
      <rect className="graph-label" {...box} rx={4} />
      <text className="graph-kind" x={x} y={box.y + 10} fontSize={FONT.detail} textAnchor="middle">
        {edge.label.kind}
      </text>
      <text className="graph-request" x={x} y={box.y + 22} fontSize={FONT.label} textAnchor="middle">
        {edge.label.text}
      </text>
    </>
  );
}

function Node({ node, id }: { readonly node: SceneNode; readonly id: string | undefined }): ReactElement {
  const { form, box, title, detail, hue } = node;
  const { x, y, width, height } = box;
  const room = width - 2 * NODE_PADDING;
  const isRow = form === "row";
  const corner = isRow ? 4 : 7;
  const titleSize = isRow ? FONT.row : FONT.title;
  const titleRoom = isRow ? room - textWidth(detail, FONT.detail) - 6 : room;
  const centred = form === "box" || form === "stack";
  const titleY = isRow ? height / 2 + 4 : 17;
  return (
    <g
      id={id}
      transform={`translate(${x} ${y})`}
      textAnchor={centred ? "middle" : undefined}
      {...paintOf(form, node)}
      {...optionOf(node)}
    >
      <title>{node.description}</title>
      {form === "stack" && (
        <rect className="graph-body" x={3} y={3} width={width} height={height} rx={corner} />
      )}
      <rect className="graph-body" width={width} height={height} rx={corner} />
      {form === "box" && hue !== undefined && (
        <rect className="graph-stripe" x={2.5} y={7} width={3} height={height - 14} rx={1.5} />
      )}
      <text className="graph-title" x={centred ? width / 2 : NODE_PADDING} y={titleY} fontSize={titleSize}>
        {fitText(title, titleRoom, titleSize)}
      </text>
      <text
        className="graph-detail"
        x={centred ? width / 2 : isRow ? width - NODE_PADDING : NODE_PADDING}
        y={isRow ? titleY : titleY + 14}
        fontSize={FONT.detail}
        textAnchor={isRow ? "end" : undefined}
      >
        {fitText(detail, room, FONT.detail)}
      </text>
    </g>
  );
}
