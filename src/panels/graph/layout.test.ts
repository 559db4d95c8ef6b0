import fc from "fast-check";
import { expect, test } from "vitest";
import { centreOf, nearestToward, overlaps, type Box } from "./geometry.ts";
import { gridLayout } from "./grid-layout.ts";
import { layeredLayout } from "./layered-layout.ts";
import { countCrossings, toLayers } from "./layers.ts";
import { layOut } from "./layout.ts";
import type { Shape } from "./shape.ts";
import { fitText, textWidth } from "./text-width.ts";
import { fitted, showing, toGraph, visibleBox, zoomed } from "./viewport.ts";

const NODE = { width: 100, height: 40 };

function shapeOf(count: number, edges: number[][]): Shape {
  return {
    nodes: Array.from({ length: count }, () => NODE),
    edges: edges.map(([from, to]) => ({ from, to, label: { width: 70, height: 26 } })),
  };
}

const sizes = fc.record({
  width: fc.integer({ min: 60, max: 200 }),
  height: fc.integer({ min: 24, max: 120 }),
});
const shapes = fc.array(sizes, { minLength: 1, maxLength: 12 }).chain((nodes) => {
  const node = fc.nat(nodes.length - 1);
  const edges = fc.array(fc.record({ from: node, to: node, label: sizes }), { maxLength: 18 });
  return fc.record({ nodes: fc.constant(nodes), edges });
});

function collisions(boxes: readonly Box[]) {
  return boxes.filter((box, index) => boxes.slice(index + 1).some((other) => overlaps(box, other)));
}

/** Paths are rounded, so one that only touches a box may seem to be just inside it. */
function inside({ x, y, width, height }: Box) {
  return { x: x + 0.1, y: y + 0.1, width: width - 0.2, height: height - 0.2 };
}

/** Points along a path of cubic curves. */
function sample(path: string) {
  const numbers = path.match(/-?[\d.]+/g)!.map(Number);
  const points = [];
  for (let at = 0; at + 7 < numbers.length; at += 6) {
    for (let t = 0.1; t < 1; t += 0.1) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const along = (axis: number) =>
        weights.reduce((sum, weight, index) => sum + weight * numbers[at + 2 * index + axis], 0);
      points.push({ x: along(0), y: along(1), width: 0, height: 0 });
    }
  }
  return points;
}

test.each(["down", "right"] as const)(
  "going %s, nothing overlaps and no edge runs through a node or another's label",
  (direction) => {
    fc.assert(
      fc.property(shapes, (shape) => {
        const { nodes, routes, width, height } = layeredLayout(shape, direction);
        const boxes = [...nodes, ...routes.map(({ label }) => label)];
        expect(collisions(boxes)).toEqual([]);
        const outside = boxes.filter(
          (box) =>
            box.x < -0.01 ||
            box.y < -0.01 ||
            box.x + box.width > width + 0.01 ||
            box.y + box.height > height + 0.01,
        );
        expect(outside).toEqual([]);
        for (const { line, label } of routes) {
          const struck = sample(line).filter((point) =>
            boxes.some((box) => box !== label && overlaps(inside(box), point)),
          );
          expect(struck).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  },
);

test("the same shape gets the same layout, and is laid out once", () => {
  const edges = [
    [0, 1],
    [0, 2],
    [1, 3],
    [2, 3],
    [3, 0],
    [1, 4],
    [2, 4],
  ];
  expect(layeredLayout(shapeOf(5, edges), "down")).toEqual(layeredLayout(shapeOf(5, edges), "down"));
  expect(layOut(shapeOf(5, edges))).toBe(layOut(shapeOf(5, edges)));
});

test("a diamond is symmetric, with its imports in source order", () => {
  const [top, left, right, bottom] = layOut(
    shapeOf(4, [
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 3],
    ]),
  ).nodes.map(centreOf);
  expect(left.x).toBeLessThan(right.x);
  expect(top.x).toBeCloseTo((left.x + right.x) / 2, 0);
  expect(bottom.x).toBeCloseTo(top.x, 0);
});

test("a graph that source order would tangle is untangled", () => {
  const edges = [
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 4],
    [2, 5],
    [3, 4],
    [2, 6],
    [1, 6],
  ];
  expect(countCrossings(toLayers(shapeOf(7, edges)).layers)).toBe(0);
});

test("a wide fan is turned on its side", () => {
  const { nodes } = layOut(
    shapeOf(
      13,
      Array.from({ length: 12 }, (_, index) => [0, index + 1]),
    ),
  );
  expect(new Set(nodes.slice(1).map(({ x }) => x)).size).toBe(1);
});

test.each([
  ["tree", (node: number) => node >> 4],
  ["chain", (node: number) => node],
])("a big %s fills a compact grid", (_, parentOf) => {
  const { nodes, width, height } = gridLayout(
    shapeOf(
      640,
      Array.from({ length: 639 }, (_, node) => [parentOf(node), node + 1]),
    ),
  );
  expect(collisions(nodes)).toEqual([]);
  expect(Math.max(width / height, height / width)).toBeLessThan(2);
});

test("a long path loses its folders first, and wide characters count twice", () => {
  expect(fitText("src/deep/folder/name.js", textWidth("…name.js", 10), 10)).toBe("…name.js");
  expect(fitText("dist/main.0123abcd.js", textWidth("main.01…", 10), 10)).toBe("main.01…");
  expect(textWidth("日本", 10)).toBe(textWidth("abcd", 10));
});

test("zooming keeps its anchor still, and following moves only when it must", () => {
  const frame = { width: 400, height: 300 };
  const home = fitted({ width: 2000, height: 1000 }, frame, 1);
  const anchor = { x: 100, y: 50 };
  const close = zoomed(home, anchor, 5);
  expect(toGraph(close, anchor).x).toBeCloseTo(toGraph(home, anchor).x);
  const corner = { x: 1900, y: 960, ...NODE };
  expect(showing(home, frame, corner, 0)).toBe(home);
  expect(overlaps(visibleBox(close, frame), corner)).toBe(false);
  expect(overlaps(visibleBox(showing(close, frame, corner, 0), frame), corner)).toBe(true);
});

test("arrow keys lead to the nearest item that way, and stop at the rim", () => {
  const [a, b, c] = [
    [0, 0],
    [200, 0],
    [0, 100],
  ].map(([x, y]) => ({ box: { x, y, ...NODE } }));
  expect(["ArrowRight", "ArrowDown", "ArrowUp", "x"].map((key) => nearestToward(key, a, [a, b, c]))).toEqual([
    b,
    c,
    a,
    null,
  ]);
});
