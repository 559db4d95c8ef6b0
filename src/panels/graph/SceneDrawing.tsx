import type { ReactElement } from "react";
import { isMarked, type Detail } from "./detail.ts";
import { classesOf, FONT, labelBox, NODE_PADDING, type SceneEdge, type SceneNode } from "./scene.ts";
import { fitText, textWidth } from "./text-width.ts";

const CORNERS = { box: 7, stack: 7, card: 7, tile: 4, row: 4, cell: 2 } as const;

interface SceneDrawingProps {
  readonly detail: Detail;
  readonly dense: boolean;
  /** The key of the item that the pointer or the keyboard is at, and the element id that it gets. */
  readonly pointed: string | null;
  readonly pointedId?: string;
}

export function SceneDrawing({ detail, dense, pointed, pointedId }: SceneDrawingProps): ReactElement {
  const { nodes, edges, lit, nodeBatches, edgeBatches } = detail;
  const idOf = (key: string): string | undefined => (key === pointed ? pointedId : undefined);
  const edgeClasses = ({ key, states }: SceneEdge): string =>
    classesOf("graph-edge", lit.has(key) ? [...states, "lit"] : states);
  const hasRoom = (edge: SceneEdge): boolean => edge.route.label.width > 0;
  // With no room kept for labels, only one is shown at a time.
  const floating = edges.find(({ key }) => key === pointed) ?? edges.find(isMarked);

  return (
    <g className={dense ? "graph-dense" : undefined}>
      {[...edgeBatches].map(([states, path]) => (
        <g key={states} className={classesOf("graph-edge graph-batch", states.split(" "))}>
          <path className="graph-line" d={path} />
        </g>
      ))}
      {[...nodeBatches].map(([states, path]) => (
        <g key={states} className={classesOf("graph-node graph-batch", states.split(" "))}>
          <path className="graph-body" d={path} />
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
      {nodes.map((node) => (
        <Node key={node.key} node={node} id={idOf(node.key)} />
      ))}
      {floating && !hasRoom(floating) && (
        <g className={`${edgeClasses(floating)} graph-floating`} aria-hidden>
          <Label edge={floating} />
        </g>
      )}
    </g>
  );
}

function optionOf({ key, description, states }: SceneNode | SceneEdge): Record<string, string> {
  const selected = String(states.includes("selected"));
  return { role: "option", "aria-label": description, "aria-selected": selected, "data-key": key };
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
  const { form, box, title, detail } = node;
  const { x, y, width, height } = box;
  const padding = form === "cell" ? 5 : NODE_PADDING;
  const room = width - 2 * padding;
  const isRow = form === "row";
  const titleSize = isRow || form === "cell" ? FONT.row : FONT.title;
  const titleRoom = isRow ? room - textWidth(detail, FONT.detail) - 6 : room;
  const centred = form === "box" || form === "tile" || form === "stack";
  const titleY = isRow || form === "tile" ? height / 2 + 4 : form === "cell" ? 14 : 17;
  return (
    <g
      id={id}
      className={classesOf(`graph-node graph-${form}`, node.states)}
      transform={`translate(${x} ${y})`}
      textAnchor={centred ? "middle" : undefined}
      {...optionOf(node)}
    >
      <title>{node.description}</title>
      {form === "stack" && (
        <rect className="graph-body" x={3} y={3} width={width} height={height} rx={CORNERS[form]} />
      )}
      <rect className="graph-body" width={width} height={height} rx={CORNERS[form]} />
      <text className="graph-title" x={centred ? width / 2 : padding} y={titleY} fontSize={titleSize}>
        {fitText(title, titleRoom, titleSize)}
      </text>
      {form !== "tile" && (
        <text
          className="graph-detail"
          x={centred ? width / 2 : isRow ? width - padding : padding}
          y={isRow ? titleY : titleY + 14}
          fontSize={FONT.detail}
          textAnchor={isRow ? "end" : undefined}
        >
          {fitText(detail, room, FONT.detail)}
        </text>
      )}
    </g>
  );
}
