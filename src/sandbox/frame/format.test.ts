import { expect, test } from "vitest";
import { safeStyle } from "../../ui/console/safe-style.ts";
import { textOfValues } from "../value.ts";
import { formatArguments } from "./format.ts";
import { Handles } from "./handles.ts";

const printed = (...values: unknown[]) => textOfValues(formatArguments(values));

test("values read as they do in devtools", () => {
  class Point {
    x = 1;
  }
  const shared = { n: 1 };
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  expect(printed("a", ["a"], { "b c": Symbol("s") })).toBe("a ['a'] {'b c': Symbol(s)}");
  expect(printed([shared, shared])).toBe("[{n: 1}, {n: 1}]");
  expect(printed({ a: { b: { c: { d: 1 }, e: [1] } } })).toBe("{a: {b: {c: {…}, e: Array(1)}}}");
  expect(printed(new Point(), Point, printed)).toBe("Point {x: 1} class Point ƒ printed()");
  expect(printed(new Uint8Array(2), Object.assign([], { 1: 1 }))).toBe("Uint8Array(2) [0, 0] [empty, 1]");
  expect(printed(new TypeError("no"), /a/g, new Date(0))).toBe("TypeError: no /a/g 1970-01-01T00:00:00.000Z");
  expect(printed(Object.create(null), Map.prototype, revoked.proxy)).toBe("{} {} Proxy {…}");
  expect(printed(Array.from({ length: 1e6 }, () => 0))).toMatch(/^Array\(1000000\) \[0, .{290,300}, …\]$/);
});

test("a getter is not run, unless it is a module's export", () => {
  const getters = () => Object.defineProperty({}, "a", { enumerable: true, get: () => 1 });
  expect(printed(getters())).toBe("{a: (…)}");
  expect(printed(Object.defineProperty(getters(), Symbol.toStringTag, { value: "Module" }))).toBe(
    "Module {a: 1}",
  );
});

test("format strings", () => {
  expect(printed("%s: %i%% %f %o", "a", "7.9", "1.5x", [1], "rest")).toBe("a: 7% 1.5 [1] rest");
  expect(printed("%s %s", "one")).toBe("one %s");
  expect(printed("100%%")).toBe("100%%");
});

test("a %c style cannot load anything, or cover the page", () => {
  const css = "color: rgb(1, 2, 3); font-weight: bold; background: url(x.png); position: fixed";
  expect(safeStyle(css)).toEqual({ color: "rgb(1, 2, 3)", fontWeight: "bold" });
});

test("a long list opens a page at a time", () => {
  const handles = new Handles();
  const first = handles.open(handles.remember(Array.from({ length: 150 }, (_, index) => index)))!;
  expect(first).toHaveLength(101);
  expect(handles.open(first[100]!.value.handle!)![0]!.name).toBe("100");
});
