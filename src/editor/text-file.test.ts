import fc from "fast-check";
import { expect, test } from "vitest";
import { describeFormat, editTextFile, readTextFile, withLineFeeds } from "./text-file.ts";

const edit = (data, text) => editTextFile(readTextFile("a.js", data)!, text);
const bytes = (text, encoding) => new Uint8Array(Buffer.from(text, encoding));

test("an edit keeps the byte-order mark and the line endings", () => {
  expect(readTextFile("a.js", "\ufeffa\r\nb")).toEqual({ text: "a\r\nb", encoding: "utf-8", bom: true });
  expect(edit("\ufeffa\r\nb\r\n", "a\nnew\nb\n")).toBe("\ufeffa\r\nnew\r\nb\r\n");
  expect(edit("a\r\nb\nc\rd", "a\nb!\nc\nd")).toBe("a\r\nb!\nc\rd");
  expect(edit("a\nb", "a\r\nc\r\nb")).toBe("a\nc\nb");
});

test("whatever the mix of line endings, the saved text has the editor's lines", () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  fc.assert(
    fc.property(text("a", "\r", "\n", "\r\n"), text("a", "b", "\n"), (original, edited) => {
      expect(withLineFeeds(edit(original, edited))).toBe(edited);
      expect(edit(original, withLineFeeds(original))).toBe(original);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("an edit keeps the encoding while that can hold the text", () => {
  expect(edit(bytes("\ufeffé\r\n", "utf16le"), "é😀\n")).toEqual(bytes("\ufeffé😀\r\n", "utf16le"));
  expect(edit(new Uint8Array([0xfe, 0xff, 0, 97]), "ab")).toEqual(new Uint8Array([0xfe, 0xff, 0, 97, 0, 98]));
  expect(edit(bytes("café", "latin1"), "café €")).toEqual(bytes("café \x80", "latin1"));
  expect(edit(bytes("café", "latin1"), "café 日本")).toBe("café 日本");
  expect(edit(bytes("café", "latin1"), "cafe")).toBe("cafe");
});

test("binary files are not text", () => {
  expect(readTextFile("a.png", bytes("\x89PNG", "latin1"))).toBeNull();
  expect(readTextFile("a.data", new Uint8Array([200, 1, 2, 0]))).toBeNull();
});

test("only an unusual format is described", () => {
  expect(describeFormat(readTextFile("a.js", "a\n")!)).toBe("");
  expect(describeFormat(readTextFile("a.js", bytes("\ufeffa\r\n", "utf16le"))!)).toBe("UTF-16LE, BOM, CRLF");
});
