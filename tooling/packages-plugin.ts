import { execSync } from "node:child_process";
import type { Plugin } from "vite";
import { registryAddress } from "../src/project/packages/registry-address.ts";
import { releaseToJson } from "../src/project/packages/release.ts";
import type { Licences } from "./licences.ts";
import { examplePackages, type SitePackage, toolPackages } from "./site-packages.ts";

const MODULE = "virtual:site-packages";

/** Packs the examples' packages and three bundlers into the site, and gives the page its default registry. */
export function packagesPlugin(licences: Licences): Plugin {
  const [packed, tools] = [examplePackages(), toolPackages()];
  const all = [...packed, ...tools];
  for (const { folder } of all) licences.addPackage(folder);
  return {
    name: "glasspack-packages",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      return `export const defaultRegistry = ${JSON.stringify(configuredRegistry())};
export const packed = ${listOf(packed)};
export const tools = ${listOf(tools)};`;
    },
    async generateBundle() {
      await Promise.all(
        all.map(async (one) =>
          this.emitFile({ type: "asset", fileName: urlOf(one), source: await one.pack() }),
        ),
      );
    },
    configureServer(server) {
      for (const one of all) {
        server.middlewares.use(`/${urlOf(one)}`, async (_request, response) =>
          response.end(await one.pack()),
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

function listOf(packages: readonly SitePackage[]): string {
  return JSON.stringify(packages.map((one) => ({ release: releaseToJson(one.release), url: urlOf(one) })));
}

function urlOf({ release: { name, version } }: SitePackage): string {
  return `packages/${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
}
