import { memo, type ReactElement } from "react";
import { isLegible } from "./detail.ts";
import { FONT, HEADING, optionOf, paintOf, type SceneNode } from "./scene.ts";
import { fitText, textWidth } from "./text-width.ts";

interface MapNodeProps {
  readonly node: SceneNode;
  readonly lens: number;
  readonly id: string | undefined;
}

const PADDING = 4;
const PRINT = { least: 9.5, most: 14 };

/** A folder or a file of a map. It is drawn through the lens, so its name takes whatever room the zoom gives. */
export const MapNode = memo(function MapNode({ node, lens, id }: MapNodeProps): ReactElement {
  const { form, box, title, detail } = node;
  const [width, height] = [box.width * lens, box.height * lens];
  const room = width - 2 * PADDING;
  const isGroup = form === "group";
  const largest = Math.min(form === "lid" ? FONT.title : PRINT.most, height * 0.62, width / 12);
  const fitting = ((room - 1) * 100) / textWidth(title, 100);
  // Each size is a font to make, so they are whole.
  const size = isGroup ? FONT.title : Math.max(PRINT.least, Math.floor(Math.min(largest, fitting)));
  const named = form === "cell" ? isLegible(box, lens) : width >= 24 && height >= 11;
  const name = named ? shorten(node, room, size) : "";
  const detailRoom = isGroup ? room - textWidth(title, size) - 6 : height >= 32 ? room : 0;
  const detailed = name !== "" && detail !== "" && textWidth(detail, FONT.detail) <= detailRoom;
  const baseline = isGroup ? (HEADING * lens) / 2 + 4 : height >= 32 ? size + 3 : height / 2 + size * 0.35;
  return (
    <g
      id={id}
      transform={`translate(${box.x} ${box.y}) scale(${1 / lens})`}
      {...paintOf(form, node)}
      {...optionOf(node)}
    >
      <rect className="graph-body" width={width} height={height} rx={form === "cell" ? 2 : 4} />
      {name && (
        <text className="graph-title" x={PADDING} y={baseline} fontSize={size}>
          {name}
        </text>
      )}
      {detailed && (
        <text
          className="graph-detail"
          x={isGroup ? PADDING + textWidth(title, size) + 6 : PADDING}
          y={isGroup ? baseline : baseline + 12}
          fontSize={FONT.detail}
        >
          {detail}
        </text>
      )}
    </g>
  );
}, looksTheSame);

/** Before any of its letters, a file gives up its extension, and a row of folders all but the first. */
function shorten({ title, selection }: SceneNode, room: number, size: number): string {
  if (textWidth(title, size) <= room) return title;
  const name = selection
    ? title.replace(/\.[cm]?[jt]sx?$/, "")
    : title.replace(/^((?:@[^/]+\/)?[^/]+)\/.*/, "$1");
  return fitText(name, room, size);
}

/** A step makes every node anew, and changes few. */
function looksTheSame(last: MapNodeProps, next: MapNodeProps): boolean {
  const lookOf = ({ node, lens, id }: MapNodeProps): string =>
    [lens, id, node.detail, node.description, ...node.states].join();
  return last.node.box === next.node.box && lookOf(last) === lookOf(next);
}
