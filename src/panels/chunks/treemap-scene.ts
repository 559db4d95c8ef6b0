import { hierarchy, treemap } from "d3-hierarchy";
import { baseName } from "../../../core/files/paths.ts";
import type { Selection } from "../../project/view.ts";
import { formatSize } from "../../project/limits.ts";
import type { Size } from "../../ui/use-size.ts";
import type { LegendEntry } from "../graph/Legend.tsx";
import { FONT, type Scene, type SceneNode } from "../graph/scene.ts";
import { textWidth } from "../graph/text-width.ts";
import type { FileParts, Weights } from "./sizes.ts";

export const TREEMAP_LEGEND: readonly LegendEntry[] = [
  { of: "node", state: "own", label: "your modules" },
  { of: "node", state: "package", label: "packages" },
  { of: "node", state: "runtime", label: "runtime" },
  { of: "node", state: "other", label: "the rest" },
];

/** Over all files. Past this, cells are too small to tell apart, and the smallest share one. */
const MOST_CELLS = 220;
const HEADING = 20;

interface Cell {
  readonly key: string;
  readonly label: string;
  readonly size: number;
  readonly estimated: boolean;
  readonly states: readonly string[];
  readonly selection: Selection | null;
  readonly children?: readonly Cell[];
}

/** Each file is a rectangle with the area of its weight, cut up among its parts. */
export function treemapScene(
  files: readonly FileParts[],
  weights: readonly Weights[],
  gzipped: boolean,
  { width, height }: Size,
): Scene {
  const smallest = weights.flatMap(({ parts }) => parts).sort((a, b) => b - a)[MOST_CELLS] ?? 0;
  const children = files.map((file, index) => fileCell(file, weights[index]!, smallest, gzipped));
  const root = hierarchy<Cell>({
    key: "",
    label: "",
    size: 0,
    estimated: false,
    states: [],
    selection: null,
    children,
  })
    .sum((cell) => (cell.children?.length ? 0 : cell.size))
    .sort((a, b) => b.value! - a.value!);
  const tiled = treemap<Cell>()
    .size([width, height])
    .round(true)
    .paddingInner((node) => (node.depth === 0 ? 4 : 1))
    .paddingOuter((node) => (node.depth === 0 ? 0 : 2))
    .paddingTop((node) => (node.depth === 0 ? 0 : HEADING))(root);

  const nodes = tiled
    .descendants()
    .slice(1)
    .map(({ x0, y0, x1, y1, data, depth }): SceneNode => {
      const { key, label, size, estimated, states, selection } = data;
      const box = { x: x0, y: y0, width: x1 - x0, height: y1 - y0 };
      const amount = `${estimated ? "≈" : ""}${formatSize(size)}`;
      const fits = (text: string, font: number): boolean => textWidth(text, font) <= box.width - 10;
      const names = [...(depth === 1 ? [`${label} · ${amount}`] : []), label, baseName(label)];
      const title =
        box.height < HEADING
          ? ""
          : (names.find((name) => fits(name, FONT.row)) ?? (box.width > 40 ? baseName(label) : ""));
      const roomBelow = !data.children?.length && box.height > 34 && title !== "" && !title.endsWith(amount);
      const detail = roomBelow && fits(amount, FONT.detail) ? amount : "";
      return {
        key,
        form: "cell",
        box,
        title,
        detail,
        description: `${label}, ${amount}${gzipped ? " gzipped" : ""}`,
        states,
        selection,
      };
    });
  return { width, height, nodes, edges: [], dense: false };
}

function fileCell(
  { asset: { filename }, parts, estimated }: FileParts,
  weights: Weights,
  smallest: number,
  gzipped: boolean,
): Cell {
  const cells = parts.map(({ label, origin, selection }, index): Cell => ({
    key: `${filename} ${index}`,
    label,
    size: weights.parts[index]!,
    estimated: estimated || gzipped,
    states: [origin],
    selection,
  }));
  const children = cells.filter(({ size }) => size > smallest);
  const selection: Selection = { kind: "asset", filename };
  const rest = cells.reduce((sum, { size }) => (size > smallest ? sum : sum + size), 0);
  if (rest > 0)
    children.push({
      ...cells[0]!,
      key: `${filename} rest`,
      label: `${cells.length - children.length} smaller`,
      size: rest,
      states: ["other"],
      selection,
    });
  return {
    key: filename,
    label: filename,
    size: weights.whole,
    estimated: false,
    states: [],
    selection,
    children,
  };
}
