// Which published packages make up each bundler, for a machine that runs only JavaScript and WebAssembly.

import compare from "semver/functions/compare.js";
import isBelow from "semver/functions/lt.js";
import { isExactVersion, type PublishedChoice, type PublishedName } from "../../project/bundler-choice.ts";
import type { Registry } from "../../project/packages/registry.ts";
import type { Dependencies, Release } from "../../project/packages/release.ts";

/** From the version `from` on, a bundler is these packages, each at the bundler's own version. */
interface Era {
  readonly from: string;
  readonly packages: readonly string[];
  /** Of one recent version's tarballs. A registry does not list sizes. */
  readonly megabytes: number;
}

/** The newest comes first. */
const ERAS: Readonly<Record<PublishedName, readonly Era[]>> = {
  rollup: [
    { from: "4.0.0", packages: ["@rollup/wasm-node"], megabytes: 1 },
    { from: "2.0.0", packages: ["rollup"], megabytes: 1 },
  ],
  rolldown: [{ from: "0.15.1", packages: ["rolldown", "@rolldown/binding-wasm32-wasi"], megabytes: 6 }],
  esbuild: [{ from: "0.17.0", packages: ["esbuild-wasm"], megabytes: 4 }],
  webpack: [{ from: "5.0.0", packages: ["webpack"], megabytes: 5 }],
  rspack: [{ from: "1.4.0", packages: ["@rspack/core", "@rspack/binding-wasm32-wasi"], megabytes: 11 }],
};

/** Nightly builds can be named in a link, but would swamp a list. */
const LISTED_VERSION = /^[\d.]+(?:-(?:beta|rc)\.\d+)?$/;

function eraOf({ name, version }: PublishedChoice): Era | undefined {
  return ERAS[name].find(({ from }) => version === undefined || !isBelow(version, from));
}

/** Undefined for a version that is too old to run here. */
export function packagesOf(choice: Required<PublishedChoice>): Dependencies | undefined {
  const era = eraOf(choice);
  return era && new Map(era.packages.map((name) => [name, choice.version]));
}

export function oldestVersion(name: PublishedName): string {
  return ERAS[name].at(-1)!.from;
}

/** In bytes: about what one version takes to download. */
export function roughSize(choice: PublishedChoice): number {
  return (eraOf(choice)?.megabytes ?? 0) * 1024 * 1024;
}

export function shippedVersion(name: PublishedName, packed: readonly Release[]): string | undefined {
  return packed.find((release) => release.name === ERAS[name][0]!.packages[0])?.version;
}

/** The versions whose every package the registry has, oldest first. */
export async function listVersions(name: PublishedName, registry: Registry): Promise<string[]> {
  const lists = await Promise.allSettled(
    ERAS[name].map(async (era) => {
      const [first, ...others] = await Promise.all(era.packages.map((one) => registry.versions(one)));
      return first!
        .filter((version) => isExactVersion(version) && LISTED_VERSION.test(version))
        .filter(
          (version) => eraOf({ name, version }) === era && others.every((list) => list.includes(version)),
        );
    }),
  );
  // A mirror may hold the packages of one era only.
  const versions = lists.flatMap((list) => (list.status === "fulfilled" ? list.value : []));
  const failure = lists.find((list) => list.status === "rejected");
  if (failure && versions.length === 0) throw failure.reason;
  return versions.sort(compare);
}

/** Of a list that is oldest first: a pre-release only when there is nothing else. */
export function newestOf(versions: readonly string[]): string | undefined {
  return versions.findLast((version) => !version.includes("-")) ?? versions.at(-1);
}
