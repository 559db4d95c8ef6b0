import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut } from "./lay-out.ts";

function lookUp(folders, from, name) {
  for (let folder = from; ; folder = folder.replace(/node_modules\/[^/]+\/$/, "")) {
    const found = folders.get(`${folder}node_modules/${name}`);
    if (found || folder === "") return found;
  }
}

test("from every folder, Node's look-up finds the version that was chosen", () => {
  const ids = ["a1", "a2", "b1", "b2", "b3", "c1", "c2", "d1", "d2"];
  const needs = fc.subarray(ids).map((chosen) => new Map(chosen.map((id) => [id[0], id])));
  const property = fc.property(needs, fc.array(needs, { minLength: 9, maxLength: 9 }), (roots, graph) => {
    // Only earlier packages are needed, so that every graph has a layout.
    const needsOf = (id) => new Map([...graph[ids.indexOf(id)]].filter(([, other]) => other < id));
    const folders = layOut(roots, needsOf);
    for (const [from, wanted] of [
      ["", roots],
      ...[...folders].map(([path, id]) => [`${path}/`, needsOf(id)]),
    ]) {
      for (const [name, id] of wanted) expect(lookUp(folders, from, name)).toBe(id);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a cycle ends, and one that no node_modules can hold is refused", () => {
  const layOutChain = (next) => layOut(new Map([["a", "a1"]]), (id) => new Map([[next[id][0], next[id]]]));
  expect([...layOutChain({ a1: "b1", b1: "a1" }).keys()]).toEqual(["node_modules/a", "node_modules/b"]);
  expect(() => layOutChain({ a1: "b1", b1: "a2", a2: "b2", b2: "a1" })).toThrow(/in a circle/);
});
