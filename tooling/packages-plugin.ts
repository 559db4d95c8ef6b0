import { execSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { registryAddress } from "../src/project/packages/registry-address.ts";
import { readRelease, type Release, releaseToJson } from "../src/project/packages/release.ts";
import type { Licences } from "./licences.ts";
import { packTarball } from "./pack-tarball.ts";

const MODULE = "virtual:site-packages";
const PACKED = ["react", "react-dom", "lodash-es"];
const NODE_MODULES = join(import.meta.dirname, "../node_modules");

/** Packs the packages that the examples use into the site, and gives the page its default registry. */
export function packagesPlugin(licences: Licences): Plugin {
  const releases = packedReleases();
  for (const { name } of releases) licences.addPackage(join(NODE_MODULES, name));
  return {
    name: "glasspack-packages",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      const packed = releases.map((release) => ({ release: releaseToJson(release), url: urlOf(release) }));
      return `export const defaultRegistry = ${JSON.stringify(configuredRegistry())};
export const packed = ${JSON.stringify(packed)};`;
    },
    async generateBundle() {
      for (const release of releases) {
        this.emitFile({ type: "asset", fileName: urlOf(release), source: await pack(release) });
      }
    },
    configureServer(server) {
      for (const release of releases) {
        server.middlewares.use(`/${urlOf(release)}`, async (_request, response) =>
          response.end(await pack(release)),
        );
      }
    },
  };
}

function configuredRegistry(): string | null {
  try {
    return registryAddress(execSync("npm config get registry", { encoding: "utf8", stdio: "pipe" }));
  } catch {
    // npm refuses to print an address that holds credentials.
    return registryAddress(process.env.npm_config_registry ?? "");
  }
}

function packedReleases(): Release[] {
  const releases: Release[] = [];
  const names = new Set(PACKED);
  for (const name of names) {
    const release = readRelease(JSON.parse(readFileSync(join(NODE_MODULES, name, "package.json"), "utf8")))!;
    releases.push(release);
    for (const dependency of release.dependencies.keys()) names.add(dependency);
  }
  return releases;
}

function urlOf({ name, version }: Release): string {
  return `packages/${name}-${version}.tgz`;
}

function pack({ name }: Release): Promise<Uint8Array> {
  const folder = join(NODE_MODULES, name);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return packTarball(files.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))]));
}
