import { expect, test } from "vitest";
import { byteLength } from "./decode.ts";

test.each(["", "plain", "café “x” 世界", "a😀b😀", "lone \ud800 half"])("byteLength of %j", (text) => {
  expect(byteLength(text)).toBe(Buffer.byteLength(text));
});
