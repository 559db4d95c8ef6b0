// Real published packages for tests. The npm client installs them once, into a folder that git ignores.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import compare from "semver/functions/compare.js";
import type { TestPackage } from "../../src/project/testing/registry.ts";

const CACHE = join(import.meta.dirname, "../../node_modules/.cache/published-packages");
/** Ranges are met by what had been published by then, so a new release changes no test. */
const PUBLISHED_BEFORE = "2026-12-20";

async function npm(folder: string, ...words: string[]): Promise<string> {
  const options = { cwd: folder, shell: process.platform === "win32", maxBuffer: 2 ** 26 };
  return (await promisify(execFile)("npm", [...words, "--ignore-scripts", "--prefix", "."], options)).stdout;
}

/** A folder of the cache. Tests run side by side, so it appears whole or not at all. */
async function cached(
  kind: string,
  specs: readonly string[],
  fill: (folder: string) => Promise<unknown>,
): Promise<string> {
  const key = createHash("sha1").update([PUBLISHED_BEFORE, ...specs.toSorted()].join(" "));
  const folder = join(CACHE, `${kind}-${key.digest("hex").slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** A folder whose node_modules holds these packages, such as "rollup@3.29.4", to run them in Node. */
export function installedFolder(specs: readonly string[]): Promise<string> {
  return cached("installed", specs, (folder) => {
    writeFileSync(join(folder, "package.json"), "{}");
    // A WebAssembly binding says that it is for another processor, so it takes force.
    return npm(folder, "install", "--force", "--no-audit", `--before=${PUBLISHED_BEFORE}`, ...specs);
  });
}

/** The tarballs and manifests of these packages and of all that they need, lowest version first. */
export async function publishedPackages(...groups: readonly (readonly string[])[]): Promise<TestPackage[]> {
  const found = new Map<string, TestPackage>();
  for (const specs of groups) {
    for (const release of await packagesOf(specs)) found.set(`${release.name}@${release.version}`, release);
  }
  return [...found.values()].sort((a, b) => compare(a.version, b.version));
}

async function packagesOf(specs: readonly string[]): Promise<TestPackage[]> {
  const installed = await installedFolder(specs);
  const read = (path: string) => JSON.parse(readFileSync(join(installed, path), "utf8"));
  const manifests: TestPackage[] = Object.entries<{ optional?: true; inBundle?: true }>(
    read("package-lock.json").packages,
  )
    .filter(([path, { optional, inBundle }]) => path !== "" && !optional && !inBundle)
    .map(([path]) => read(`${path}/package.json`));
  const ids = [...new Set(manifests.map(({ name, version }) => `${name}@${version}`))];
  const tarballs = await cached("tarballs", ids, (folder) =>
    npm(folder, "pack", "--prefer-offline", "--silent", ...ids),
  );
  return manifests.map(({ files: _listed, ...manifest }) => {
    const filename = `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`;
    return { ...manifest, tarball: readFileSync(join(tarballs, filename)) };
  });
}
