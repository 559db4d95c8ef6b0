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
  /** A "card" holds "row"s, which are nodes that lie on it. A "tile" has no detail, and a "cell" is a treemap's. */
  readonly form: "box" | "tile" | "stack" | "card" | "row" | "cell";
  readonly box: Box;
  readonly title: string;
  readonly detail: string;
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
}

export const FONT = { title: 12, detail: 10, label: 10.5, row: 11 } as const;
export const NODE_PADDING = 10;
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
