import type { Size } from "../../ui/use-size.ts";
import type { Box } from "./geometry.ts";

/** All that a layout depends on. Edges name nodes by index, and the nodes that start the graph come first. */
export interface Shape {
  readonly nodes: readonly Size[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly label: Size | null }[];
}

export interface Route {
  /** SVG path data, of the line and of the arrowhead at its target. */
  readonly line: string;
  readonly arrow: string;
  /** The room kept for its label; without one, an empty box on the line. */
  readonly label: Box;
}

/** In the order of the shape's nodes and edges. */
export interface Layout extends Size {
  readonly nodes: readonly Box[];
  readonly routes: readonly Route[];
}

export type Direction = "down" | "right";
