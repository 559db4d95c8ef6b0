import type { CSSProperties, SVGAttributes } from "react";
import type { Selection } from "../../project/view.ts";
import type { Size } from "../../ui/use-size.ts";
import { boxAround, centreOf, type Box } from "./geometry.ts";
import type { Route } from "./shape.ts";
import { fitText, textWidth } from "./text-width.ts";

interface SceneItem {
  readonly key: string;
  /** What a tooltip and a screen reader say. */
  readonly description: string;
  /** Each becomes a class, `is-<state>`. */
  readonly states: readonly string[];
  readonly selection: Selection | null;
}

export interface SceneNode extends SceneItem {
  /**
   * A "card" holds "row"s, which are nodes that lie on it. In a map, a folder is a "group" under its "cell"s, or a
   * "lid" over them.
   */
  readonly form: "box" | "stack" | "card" | "row" | "group" | "cell" | "lid";
  readonly box: Box;
  readonly title: string;
  readonly detail: string;
  /** The colour of its folder, in degrees. */
  readonly hue?: number;
  /** The key of the folder that choosing it goes into. A module's cell does so only while it is too small to read. */
  readonly opens?: string;
  /** The key of the lid over it. */
  readonly lid?: string;
}

export interface SceneEdge extends SceneItem {
  /** The keys of its nodes. */
  readonly from: string;
  readonly to: string;
  readonly route: Route;
  readonly label: EdgeLabel;
}

export interface EdgeLabel {
  readonly kind: string;
  readonly text: string;
}

/** A graph at one step, ready to draw. Its size is that of the finished graph. */
export interface Scene extends Size {
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly SceneEdge[];
  /** Its edges are too many to follow, so they stay faint until one of their nodes is pointed at. */
  readonly dense: boolean;
  /** A map is laid out to the size of its frame, and draws only the edges that matter now. */
  readonly mapped?: boolean;
}

export const FONT = { title: 12, detail: 10, label: 10.5, row: 11 } as const;
/** The size of a saved map, and of one whose frame has yet to be measured. */
export const POSTER: Size = { width: 1600, height: 1000 };
export const NODE_PADDING = 10;
/** The height of a group's heading. */
export const HEADING = 18;
const WIDEST_LABEL = 160;

export function edgeLabel(kind: string, text: string): EdgeLabel {
  return { kind, text: fitText(text, WIDEST_LABEL, FONT.label) };
}

export function labelSize({ kind, text }: EdgeLabel): Size {
  return {
    width: Math.max(textWidth(kind, FONT.detail), textWidth(text, FONT.label)) + 8,
    height: text ? 26 : 14,
  };
}

export function labelBox({ route, label }: SceneEdge): Box {
  return boxAround(centreOf(route.label), labelSize(label));
}

/** The names whose value is truthy. */
export function statesOf(flags: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(flags).filter((state) => flags[state]);
}

export function classesOf(base: string, states: readonly string[]): string {
  return states.reduce((classes, state) => `${classes} is-${state}`, base);
}

/** Each node and edge is an option of the picture's list box. */
export function optionOf({ key, description, states }: SceneItem): Record<string, string> {
  const selected = String(states.includes("selected"));
  return { role: "option", "aria-label": description, "aria-selected": selected, "data-key": key };
}

export function paintOf(
  form: string,
  { states, hue }: Pick<SceneNode, "states" | "hue">,
): SVGAttributes<SVGGElement> {
  const className = classesOf(`graph-node graph-${form}`, states);
  return hue === undefined
    ? { className }
    : { className: `${className} graph-hued`, style: { "--hue": hue } as CSSProperties };
}
