import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "./temporary-folder.ts";

const ROOT = join(import.meta.dirname, "..");
const uses = (request) => `import { a } from "${request}";\nexport const b = a;\n`;

const REFUSED = {
  "core/to-src.ts": [uses("../src/project/a.ts"), "layers"],
  "core/to-node.ts": [uses("node:fs"), "no-restricted-imports"],
  "core/to-bare-node.ts": [uses("fs/promises"), "no-restricted-imports"],
  "core/to-react.ts": [uses("react"), "no-restricted-imports"],
  "core/to-dom.ts": ["export const b = document.title;", "no-restricted-globals"],
  "core/make/deep/to-seal.ts": [uses("../../seal/a.ts"), "layers"],
  "core/make/to-emit.ts": [uses("../emit/a.ts"), "layers"],
  "core/make/to-node.ts": ['export const b = import("node:fs");', "no-restricted-imports"],
  "core/seal/to-emit.ts": [uses("../emit/a.ts"), "layers"],
  "core/to-src.test.ts": [uses("../src/project/a.ts"), "layers"],
  "core/make/to-plugins.ts": ['export type { A } from "../plugins/a.ts";', "layers"],
  "src/editor/to-its-row.ts": [uses("../panels/a.ts"), "layers"],
  "src/state/type-from-above.ts": ['import type { A } from "../app/a.ts";\nexport type B = A;', "layers"],
  "src/state/inline-type.ts": ['export type B = import("../app/a.ts").A;', "layers"],
  "src/project/lazy.ts": ['export const b = import("../state/a.ts");', "layers"],
  "src/project/star.ts": ['export * from "../sandbox/a.ts";', "layers"],
  "src/bundlers/to-store.ts": [uses("zustand"), "no-restricted-imports"],
  "src/unlisted/a.ts": ["export const a = 1;", "layers"],
  "src/ui/ping.ts": ['import "./pong.ts";\nexport const a = 1;', "no-cycle"],
  "src/ui/pong.ts": ['import "./ping.ts";\nexport const a = 1;', "no-cycle"],
};
const ALLOWED = {
  "src/project/to-core.ts": uses("../../core/seal/a.ts"),
  "src/app/to-feature.ts": uses("../editor/a.ts"),
  "src/editor/tree/to-own.ts": uses("../a.ts"),
  "src/project/to-above.test.ts": uses("../state/a.ts"),
  "core/emit/to-seal.ts": uses("../seal/a.ts"),
  "core/seal/to-make.ts": uses("../make/a.ts"),
  "core/make/to-node.test.ts": uses("node:fs"),
  "core/testing/to-node.ts": uses("node:fs"),
};

test("the linter holds the direction of imports, and forbids cycles", () => {
  const folder = temporaryFolder({
    ".oxlintrc.json": readFileSync(join(ROOT, ".oxlintrc.json")),
    "tooling/layers.js": readFileSync(join(ROOT, "tooling/layers.js")),
    "package.json": '{ "type": "module" }',
    ...ALLOWED,
    ...Object.fromEntries(Object.entries(REFUSED).map(([path, [code]]) => [path, code])),
  });
  const oxlint = join(ROOT, "node_modules/oxlint/bin/oxlint");
  const { stdout } = spawnSync(process.execPath, [oxlint, "--format=json"], {
    cwd: folder,
    encoding: "utf8",
  });
  const found = JSON.parse(stdout).diagnostics.map(({ filename, code }) => [
    filename,
    /\((.*)\)/.exec(code)[1],
  ]);
  expect(found.sort()).toEqual(
    Object.entries(REFUSED)
      .map(([path, [, rule]]) => [path, rule])
      .sort(),
  );
});
