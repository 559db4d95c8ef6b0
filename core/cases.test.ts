// Each folder of testing/cases is a project of a kind that bundlers have got wrong. Beside its sources it holds:
//
//   options.json, node-flags.txt   raw options, and flags for Node, where it needs them
//   expected.txt                   what the bundle prints in Node
//   expected-css.txt               fragments that the emitted CSS holds, in this order
//   expected-console.txt           what the emitted page prints, which is for a page test to check

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";
import { assetsOf, buildCleanly, type Files } from "./testing/project.ts";
import { runInNode } from "./testing/run.ts";

const CASES = fileURLToPath(new URL("./testing/cases/", import.meta.url));
const names = readdirSync(CASES).filter((name) => existsSync(join(CASES, name, "expected.txt")));

function readCase(name: string): Files {
  const paths = readdirSync(join(CASES, name), { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(CASES, name, path)).isFile())
      .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(CASES, name, path))]),
  );
}

describe.each(["development", "production"] as const)("%s", (mode) => {
  test.concurrent.for(names)("%s", async (name, { expect }) => {
    const files = readCase(name);
    const read = (file: string) => String(files[file] ?? "");
    const assets = assetsOf(await buildCleanly(files, { ...JSON.parse(read("options.json") || "{}"), mode }));
    const flags = read("node-flags.txt").split(/\s+/).filter(Boolean);
    expect(await runInNode(assets, "main.js", flags)).toBe(read("expected.txt"));

    let css = Object.entries(assets)
      .flatMap(([file, source]) => (file.endsWith(".css") ? [String(source)] : []))
      .join("");
    for (const fragment of read("expected-css.txt").split(/\r?\n/).filter(Boolean)) {
      expect(css).toContain(fragment);
      css = css.slice(css.indexOf(fragment) + fragment.length);
    }
  });
});
