import { createHash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../../e2e/support/server.ts";
import { packTarball } from "../../../tooling/pack-tarball.ts";
import { installPackages } from "./install.ts";
import { Registry } from "./registry.ts";
import { createTestRegistry } from "../testing/registry.ts";

async function setUp(packages, packed = []) {
  const registry = createTestRegistry(packages);
  const { url, close } = await listen(registry.server);
  onTestFinished(close);
  const cached = new Map();
  const cache = {
    get: async (key) => cached.get(key),
    set: async (key, bytes) => void cached.set(key, bytes),
  };
  function install(dependencies, { lock = new Map(), present = [] } = {}) {
    const client = new Registry(url, new AbortController().signal);
    const request = { dependencies: new Map(Object.entries(dependencies)), lock, present: new Set(present) };
    return installPackages(request, { packed, cache, registry: () => client });
  }
  return { ...registry, cached, install, close };
}

const versions = ({ installed }) =>
  installed.map(({ path, version }) => `${path.replaceAll("node_modules/", "")} ${version}`);
const cutTarball = async (files, bytes) =>
  gzipSync(gunzipSync(await packTarball(Object.entries(files))).subarray(0, -bytes));
const releases = (name, ...list) => list.map((version) => ({ name, version }));

test.each([
  ["^1.0.0", "1.2.0"],
  ["~1.0.0", "1.0.1"],
  [">=1", "2.0.0"],
  ["", "2.0.0"],
  ["latest", "2.0.0"],
  ["3", "3.0.0"],
  ["1.3.0", "1.3.0"],
  ["^1.4.0-beta", "1.4.0-beta.1"],
  [">=1.0.0beta", "2.0.0"],
])("the range %j gives %s, as in npm", async (range, version) => {
  const deprecated = { name: "a", version: "1.3.0", deprecated: "Do not use." };
  const { install } = await setUp([
    deprecated,
    ...releases("a", "1.0.0", "1.0.1", "1.2.0", "1.4.0-beta.1", "3.0.0", "2.0.0"),
  ]);
  expect(versions(await install({ a: range }))).toEqual([`a ${version}`]);
});

test("conflicts nest, a version in use is reused, and aliases and scopes work", async () => {
  const { install } = await setUp([
    {
      name: "@s/a",
      version: "1.0.0",
      dependencies: { b: "^1", c: "^1", native: "1" },
      optionalDependencies: { native: "1" },
    },
    ...releases("b", "1.0.0", "2.0.0"),
    ...releases("c", "1.0.0", "1.1.0"),
  ]);
  const installation = await install({ "@s/a": "1", b: "2", c: "1.0.0", old: "npm:b@1" });
  expect(versions(installation)).toEqual(["@s/a 1.0.0", "b 2.0.0", "c 1.0.0", "old 1.0.0", "@s/a/b 1.0.0"]);
  expect(installation.files.get("node_modules/@s/a/node_modules/b/index.js")).toContain("b@1.0.0");
});

test("a peer is the project's own copy, or else is installed; optional peers and bundlers are not", async () => {
  const peerDependencies = { host: "2", extra: "1", webpack: "5" };
  const { install } = await setUp([
    {
      name: "addon",
      version: "1.0.0",
      peerDependencies,
      peerDependenciesMeta: { extra: { optional: true } },
    },
    ...releases("host", "1.0.0", "2.0.0"),
  ]);
  expect(versions(await install({ addon: "1", host: "1" }))).toEqual(["addon 1.0.0", "host 1.0.0"]);
  expect(versions(await install({ addon: "1" }))).toEqual(["addon 1.0.0", "host 2.0.0"]);
});

test("a package that the project holds itself is neither fetched nor overwritten", async () => {
  const { install } = await setUp([
    { name: "a", version: "1.0.0", dependencies: { b: "1" } },
    ...releases("b", "1.0.0"),
  ]);
  expect(versions(await install({ a: "1", b: "9" }, { present: ["b"] }))).toEqual(["a 1.0.0", "a/b 1.0.0"]);
});

test("the lock holds versions against newer ones, and with the cache it needs no request", async () => {
  const { install, packages, requests, cached } = await setUp(releases("a", "1.0.0"));
  const { lock } = await install({ a: "^1" });
  packages.push(...releases("a", "1.1.0"));
  requests.length = 0;
  expect(versions(await install({ a: "^1" }, { lock }))).toEqual(["a 1.0.0"]);
  expect(requests).toEqual([]);

  for (const key of cached.keys()) cached.set(key, Uint8Array.of(1));
  expect((await install({ a: "^1" }, { lock })).files.get("node_modules/a/index.js")).toContain("a@1.0.0");
  expect(versions(await install({ a: "^1.1" }, { lock }))).toEqual(["a 1.1.0"]);

  cached.clear();
  packages[0] = { ...packages[0], files: { "index.js": "changed" } };
  await expect(install({ a: "^1" }, { lock })).rejects.toThrow(/integrity check.*the lock file holds/);
});

test("long paths, other scripts and binary files survive, and an old SHA-1 is checked", async () => {
  const files = {
    [`${"folder/".repeat(20)}a.js`]: "long",
    "日本語.js": "é",
    "a.bin": Uint8Array.of(0, 255),
    empty: "",
  };
  const tarball = await packTarball(Object.entries(files));
  // The registry lists no address of its own, so the usual one is tried.
  const dist = { shasum: createHash("sha1").update(tarball).digest("hex") };
  const { install } = await setUp([{ name: "a", version: "1.0.0", tarball, dist }]);
  const expected = new Map(Object.entries(files).map(([path, data]) => [`node_modules/a/${path}`, data]));
  expect((await install({ a: "1" })).files).toEqual(expected);
});

test.each([
  [{ nope: "1" }, /no package named "nope"/],
  [{ needy: "1" }, /no package named "gone", which needy@1.0.0 needs/],
  [{ a: "^5" }, /Nothing matches "\^5".*latest is 1.0.0/],
  [{ a: "github:me/a" }, /not git, file or web addresses/],
  [{ a: "^one" }, /neither a range of versions/],
  [{ cut: "1" }, /not a whole tar archive/],
  [{ "../a": "1" }, /not a package name/],
  [{ unhashed: "1" }, /no checksum/],
  [{ escaping: "1" }, /leads outside/],
  [{ garbage: "1" }, /not a whole tar archive/],
])("%j is refused", async (dependencies, message) => {
  const { install } = await setUp([
    ...releases("a", "1.0.0"),
    { name: "needy", version: "1.0.0", dependencies: { gone: "1" } },
    { name: "unhashed", version: "1.0.0", dist: {} },
    { name: "escaping", version: "1.0.0", files: { "../../src/index.js": "" } },
    { name: "cut", version: "1.0.0", tarball: await cutTarball({ "a.js": "x".repeat(1000) }, 1536) },
    { name: "garbage", version: "1.0.0", tarball: gzipSync("x".repeat(2000)) },
  ]);
  await expect(install(dependencies)).rejects.toThrow(message);
});

test("a small tarball that inflates past the limit is refused", async () => {
  const { install } = await setUp([
    { name: "a", version: "1.0.0", tarball: gzipSync(Buffer.alloc(101 * 2 ** 20), { level: 1 }) },
  ]);
  await expect(install({ a: "1" })).rejects.toThrow("the limit is 100 MB");
});

test.each([
  ["/a", "html", /not a list of versions/],
  ["/a", "error", /status 500/],
  ["/a/-/a-1.0.0.tgz", "cut", /a@1.0.0: the connection broke off/],
  ["/a/-/a-1.0.0.tgz", "tampered", /failed its integrity check/],
])("a fault at %s (%s) is named, and nothing is cached", async (path, fault, message) => {
  const { install, faults, cached } = await setUp(releases("a", "1.0.0"));
  faults.set(path, fault);
  await expect(install({ a: "1" })).rejects.toThrow(message);
  expect(cached.size).toBe(0);
});

test("a busy registry is asked again, and a tarball may lack its end blocks or hold an odd name", async () => {
  const tarball = await cutTarball({ "index.js": "1", "Icon\r": "" }, 1024);
  const { install, faults } = await setUp([{ name: "a", version: "1.0.0", tarball }]);
  faults.set("/a", "busy").set("/a/-/a-1.0.0.tgz", "busy");
  expect([...(await install({ a: "1" })).files]).toEqual([["node_modules/a/index.js", "1"]]);
});
