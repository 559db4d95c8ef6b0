import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { NOTICES } from "../tooling/licences.ts";
import { examplePackages, toolPackages } from "../tooling/site-packages.ts";
import { SITE } from "./support/server.ts";

const read = (...path: string[]) => readFileSync(join(...path), "utf8").trim();

test("the site has the licences of the page, the compiler's worker and the packed packages", () => {
  const notices = read(SITE, NOTICES);
  const packed = [...examplePackages(), ...toolPackages()].map(({ release }) => release);
  expect(readdirSync(join(SITE, "packages"))).toHaveLength(packed.length);
  for (const { name, version } of packed)
    expect(notices.includes(`\n## ${name} - ${version}`), name).toBe(true);
  for (const name of [
    "zustand",
    "monaco-editor",
    "memfs",
    "terser",
    "@babel/standalone",
    "lodash-es",
    "webpack",
  ]) {
    expect(notices.includes(`\n## ${name} - `), name).toBe(true);
    expect(notices.includes(read("node_modules", name, "LICENSE")), name).toBe(true);
  }
  expect(notices.includes(read("node_modules/monaco-editor/ThirdPartyNotices.txt"))).toBe(true);
  expect(notices).not.toContain("## vitest");
});

test("the package depends on just what its library and its types import", () => {
  const imported = ["dist/lib", "dist/types"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => /\.[jt]s$/.test(path))
      .flatMap((path) => {
        const pattern = path.endsWith(".ts")
          ? /(?:from |import\()"([^.][^"]*)"/g
          : /^import .* from "([^.][^"]*)";$/gm;
        return [...read(folder, path).matchAll(pattern)].map(([, name]) => name);
      }),
  );
  const packages = new Set(imported.filter((name) => !name.startsWith("node:")));
  expect([...packages].sort()).toEqual(Object.keys(JSON.parse(read("package.json")).dependencies));
});
