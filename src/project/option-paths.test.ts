import { expect, test } from "vitest";
import { originOf, valueAt, withValue } from "./option-paths.ts";

test("setting an option keeps its neighbours, and unsetting it leaves no empty object", () => {
  const options = withValue({ mode: "none", output: { filename: "a.js" } }, ["output", "runtime"], "id-map");
  expect(options).toEqual({ mode: "none", output: { filename: "a.js", runtime: "id-map" } });
  expect(withValue({ mode: "none", a: { b: { c: 1 } } }, ["a", "b", "c"], undefined)).toEqual({
    mode: "none",
  });
  expect(withValue({ output: 3 }, ["output", "filename"], "a.js")).toEqual({ output: { filename: "a.js" } });
});

test("a constant may have any name", () => {
  expect(JSON.stringify(withValue({}, ["define", "__proto__"], "1"))).toBe('{"define":{"__proto__":"1"}}');
  expect(valueAt({ define: {} }, ["define", "constructor"])).toBeUndefined();
});

test("an option's origin is the form, the config file, both or neither", () => {
  const origins = ["a", "b", "c", "d"].map((key) => originOf({ a: false, b: 1 }, { b: 2, c: false }, [key]));
  expect(origins).toEqual(["form", "override", "config", "default"]);
});
