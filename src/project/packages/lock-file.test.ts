import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLock, writeLock } from "./lock-file.ts";
import { readDependencies, withDependency } from "./package-json.ts";
import { registryAddress } from "./registry-address.ts";

test("a version 1 lock file is read, and written back as it was", () => {
  const text = readFileSync(new URL("fixtures/lock-version-1.json", import.meta.url), "utf8");
  expect(readLock(text).get("a@^1.0.0")).toMatchObject({
    version: "1.1.0",
    peers: new Map([["react", "*"]]),
  });
  expect(writeLock(readLock(text))).toBe(text);
});

test.each([
  ['{"version":2}', /newer Glasspack/],
  ["{", /not a valid JSON object/],
  ['{"version":1,"packages":{"a@1":{"name":"a","version":"../x"}}}', /damaged at "a@1"/],
])("the lock file %s is refused", (text, message) => {
  expect(() => readLock(text)).toThrow(message);
});

test("package.json is read in any encoding, and edited without losing its fields or indent", () => {
  const text = '{\n\t"type": "module",\n\t"dependencies": {\n\t\t"b": "1"\n\t}\n}\n';
  expect(readDependencies(Buffer.from(`\ufeff${text}`, "utf16le"))).toEqual(new Map([["b", "1"]]));
  expect(withDependency(text, "a", "^2.0.0")).toBe(text.replace('"b"', '"a": "^2.0.0",\n\t\t"b"'));
  expect(withDependency(withDependency(text, "a", "2"), "a", null)).toBe(text);
});

test("a registry's address loses its credentials", () => {
  expect(registryAddress(" https://me:secret@registry.test/npm?token=secret\n")).toBe(
    "https://registry.test/npm/",
  );
  expect(registryAddress("javascript:alert(1)")).toBeNull();
});
