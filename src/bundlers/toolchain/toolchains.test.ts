import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { toolPackages } from "../../../tooling/site-packages.ts";
import { refuseRegistry } from "../../project/packages/install.ts";
import { Registry } from "../../project/packages/registry.ts";
import { createTestRegistry } from "../../project/testing/registry.ts";
import { Toolchains } from "./toolchains.ts";

const PUBLISHED = [
  ...["1.32.1", "2.79.2", "3.29.4", "3.30.0-0", "4.0.0"].map((version) => ({ name: "rollup", version })),
  { name: "@rollup/wasm-node", version: "4.1.0", dependencies: { estree: "^1" } },
  { name: "estree", version: "1.0.0" },
  ...["1.0.0", "1.1.0", "1.2.0-rc.1"].map((version) => ({ name: "rolldown", version })),
  ...["1.0.0", "1.2.0-rc.1"].map((version) => ({
    name: "@rolldown/binding-wasm32-wasi",
    version,
    files: { "large.wasm": new Uint8Array(version === "1.0.0" ? 21 * 2 ** 20 : 1) },
  })),
  {
    name: "a-plugin",
    version: "1.0.0",
    peerDependencies: { rollup: "*", engine: "*" },
    peerDependenciesMeta: { engine: { optional: true } },
  },
  { name: "engine", version: "1.0.0" },
];

const projectOf = (files = {}) => ({
  files: new Map(Object.entries<string>({ "src/index.js": "", ...files })),
  options: {},
});
const packagesIn = ({ files }) =>
  [...files.keys()].flatMap((path) => /^node_modules\/(.*)\/package.json$/.exec(path)?.[1] ?? []).sort();

async function setUp(packed: any[] = []) {
  const registry = createTestRegistry(PUBLISHED);
  await new Promise<void>((done) => registry.server.listen(0, "127.0.0.1", done));
  onTestFinished(() => void registry.server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(registry.server.address() as AddressInfo).port}/`;
  const stored = new Map();
  const cache = {
    get: async (key) => stored.get(key),
    set: async (key, bytes) => void stored.set(key, bytes),
  };
  return {
    registry,
    /** As after a reload: only the cache is left. */
    fresh: () => new Toolchains({ packed, cache, registry: refuseRegistry }),
    online(signal = new AbortController().signal) {
      const connected = new Registry(url, signal);
      return { packed, cache, registry: () => connected };
    },
  };
}

test("a version is missing until it is downloaded, and then needs no request", async () => {
  const { registry, fresh, online } = await setUp();
  const [choice, project] = [{ name: "rollup", version: "4.1.0" } as const, projectOf()];
  expect(await fresh().find(choice, project)).toMatchObject({
    code: "BUNDLER_MISSING",
    what: "Rollup 4.1.0",
    size: 2 ** 20,
  });
  expect(registry.requests).toEqual([]);

  const labels: string[] = [];
  await fresh().download(choice, project, online(), ({ label }) => labels.push(label));
  expect(labels.at(-1)).toMatch(/ of 2 done, \d+ bytes/);
  registry.requests.length = 0;
  const toolchains = fresh();
  const found: any = await toolchains.find(choice, project);
  expect(packagesIn(found)).toEqual(["@rollup/wasm-node", "estree"]);
  expect(((await toolchains.find(choice, projectOf({ "a.js": "" }))) as any).files).toBe(found.files);
  expect(registry.requests).toEqual([]);
});

test("the list holds the versions that can run, and no version means its newest", async () => {
  const { fresh, online } = await setUp();
  expect(await fresh().versions("rollup", online())).toEqual(["2.79.2", "3.29.4", "4.1.0"]);
  expect(await fresh().find({ name: "rolldown" }, projectOf())).toMatchObject({ what: "Rolldown" });
  // Its WebAssembly is larger than a project's file may be.
  const bundler = await fresh().download({ name: "rolldown" }, projectOf(), online());
  expect(bundler).toEqual({ name: "rolldown", version: "1.0.0" });
  expect(await fresh().find({ name: "rolldown" }, projectOf())).toMatchObject({ bundler });
});

test("a version that cannot be had says why, and a cancelled one stays missing", async () => {
  const { fresh, online } = await setUp();
  const rollup = (version) => ({ name: "rollup", version }) as const;
  expect(await fresh().find(rollup("1.32.1"), projectOf())).toMatchObject({
    message: expect.stringMatching(/Rollup 1.32.1 cannot be loaded.*2.0.0/),
  });
  await expect(fresh().download(rollup("3.99.0"), projectOf(), online())).rejects.toThrow(
    'Nothing matches "3.99.0"',
  );
  const controller = new AbortController();
  const cancel = ({ fraction }: any) => fraction !== undefined && controller.abort();
  await expect(
    fresh().download(rollup("3.29.4"), projectOf(), online(controller.signal), cancel),
  ).rejects.toThrow(/abort/);
  expect(await fresh().find(rollup("3.29.4"), projectOf())).toMatchObject({ code: "BUNDLER_MISSING" });
});

test("of the devDependencies, those that the config names are installed, with what they work with", async () => {
  const { fresh, online } = await setUp();
  const choice = { name: "rollup", version: "3.29.4" } as const;
  const devDependencies = { "a-plugin": "1", engine: "1", rollup: "^2", linter: "1", local: "file:../local" };
  const project = projectOf({
    "package.json": JSON.stringify({ devDependencies }),
    "rollup.config.js": 'import "rollup"; import plugin from "a-plugin"; import "local";',
    "linter.config.js": 'import "linter";',
  });
  await fresh().download(choice, projectOf(), online());
  expect(await fresh().find(choice, project)).toMatchObject({ code: "BUNDLER_MISSING", what: "a-plugin" });
  await fresh().download(choice, project, online());
  const found: any = await fresh().find(choice, project);
  expect(packagesIn(found)).toEqual(["a-plugin", "engine", "rollup"]);
  expect(found.files.get("node_modules/rollup/index.js")).toContain("3.29.4");
});

test("the site holds all that its three bundlers need for TypeScript, CSS, JSON and CommonJS", async () => {
  const { fresh } = await setUp(toolPackages().map(({ release, pack }) => ({ ...release, load: pack })));
  const project = projectOf({
    "src/index.js":
      'import "./a.ts"; import "./b.css"; import "./c.json"; import "./d.cjs"; import "./e.png";',
    ...Object.fromEntries(["a.ts", "b.css", "c.json", "d.cjs", "e.png"].map((name) => [`src/${name}`, ""])),
  });
  for (const name of ["rollup", "esbuild", "webpack"] as const) {
    const found = await fresh().find({ name }, { ...project, options: { mode: "production" } });
    expect("files" in found ? found.bundler : found).toEqual({ name, version: expect.any(String) });
  }
});
