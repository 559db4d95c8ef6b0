import { Budget, formatSize, sizeOf } from "../limits.ts";
import type { FileData, ProjectFiles } from "../project.ts";
import { Refusal } from "../refusal.ts";
import { chooseVersions } from "./choose-versions.ts";
import type { DownloadOptions } from "./download.ts";
import type { Lock } from "./lock-file.ts";
import type { Registry } from "./registry.ts";
import { type Dependencies, idOf, type Release } from "./release.ts";
import { hasIntegrity, unpackTarball } from "./tarball.ts";

const DOWNLOADS_AT_ONCE = 6;

export interface PackedRelease extends Release {
  load(): Promise<Uint8Array>;
}

/** Tarballs by their integrity. Other keys hold what a toolchain is made of. */
export interface TarballCache {
  get(integrity: string): Promise<Uint8Array | undefined>;
  set(integrity: string, bytes: Uint8Array): Promise<void>;
}

/** Thrown in place of a request that the person has not asked for. */
export class NeedsRegistry extends Error {}

export function refuseRegistry(): never {
  throw new NeedsRegistry();
}

export interface PackageSources {
  readonly packed: readonly PackedRelease[];
  readonly cache: TarballCache;
  /** Called only for what the other two lack. It throws when the network may not be used. */
  registry(): Registry;
}

export interface InstallRequest {
  readonly dependencies: Dependencies;
  readonly lock: Lock;
  /** The names of the packages that the project has in its node_modules already. */
  readonly present: ReadonlySet<string>;
  /** It throws at the first file too many. By default, the limits for a project hold. */
  readonly budget?: Pick<Budget, "add">;
}

export interface Progress {
  readonly label: string;
  /** From 0 to 1; absent while the amount of work is not known. */
  readonly fraction?: number;
}

export interface InstalledPackage {
  /** Such as "node_modules/a/node_modules/b". */
  readonly path: string;
  readonly version: string;
}

export interface Installation {
  readonly files: ProjectFiles;
  readonly lock: Lock;
  readonly installed: readonly InstalledPackage[];
}

interface Fetched {
  readonly bytes: Uint8Array;
  readonly integrity: string | undefined;
}

/** Gives a whole node_modules or throws; it changes nothing but the cache. No script of a package is run. */
export async function installPackages(
  { dependencies, lock, present, budget = new Budget() }: InstallRequest,
  sources: PackageSources,
  report: (progress: Progress) => void = () => {},
): Promise<Installation> {
  const chosen = await chooseVersions(dependencies, present, {
    lock,
    packed: sources.packed,
    find: (requirement, neededBy) => {
      const registry = sources.registry();
      report({ label: `Looking up ${requirement.name}` });
      return registry.find(requirement, neededBy);
    },
  });

  const files = new Map<string, FileData>();
  const integrities = new Map<Release, string | undefined>();
  const releases = [...new Set(chosen.folders.values())];
  const arrivals = new Map<Release, { readonly received: number; readonly share: number }>();
  function arrive(release: Release, received: number, total: number): void {
    arrivals.set(release, { received, share: total > 0 ? Math.min(received / total, 1) : 0 });
    reportOn(release);
  }
  function reportOn(release: Release): void {
    let [bytes, done] = [0, 0];
    for (const [other, arrival] of arrivals) {
      bytes += arrival.received;
      done += integrities.has(other) ? 1 : arrival.share;
    }
    const counted = `${integrities.size} of ${releases.length} done${bytes > 0 ? `, ${formatSize(bytes)}` : ""}`;
    report({ label: `Fetching ${idOf(release)} (${counted})`, fraction: done / releases.length });
  }

  await forEachAFewAtOnce(releases, async (release) => {
    arrive(release, 0, 0);
    const { bytes, integrity } = await fetchTarball(release, sources, {
      onBytes: (received, total) => arrive(release, received, total),
    });
    const contents = await unpackTarball(bytes, idOf(release));
    for (const [folder, placed] of chosen.folders) {
      for (const [name, data] of placed === release ? contents : []) {
        budget.add(`${folder}/${name}`, sizeOf(data));
        files.set(`${folder}/${name}`, data);
      }
    }
    integrities.set(release, integrity);
    // The label moves on to one that is still awaited.
    const awaited = [...arrivals.keys()].find((other) => !integrities.has(other));
    if (awaited) reportOn(awaited);
  });

  return {
    files,
    lock: new Map(
      [...chosen.lock].map(([key, release]) => [key, { ...release, integrity: integrities.get(release) }]),
    ),
    installed: [...chosen.folders].map(([path, { version }]) => ({ path, version })),
  };
}

async function fetchTarball(
  release: Release,
  { packed, cache, registry }: PackageSources,
  options: DownloadOptions,
): Promise<Fetched> {
  const id = idOf(release);
  const fromSite = packed.find((candidate) => idOf(candidate) === id);
  if (fromSite) return { bytes: await fromSite.load(), integrity: release.integrity };

  if (release.integrity) {
    const bytes = await cache.get(release.integrity);
    if (bytes && (await hasIntegrity(bytes, release.integrity)))
      return { bytes, integrity: release.integrity };
  }

  const downloaded = await registry().tarball(release, options);
  const integrity = release.integrity ?? downloaded.integrity;
  if (!integrity)
    throw new Refusal("damaged", `The registry gives no checksum for ${id}, so it cannot be checked.`);
  if (!(await hasIntegrity(downloaded.bytes, integrity))) {
    const source = integrity === downloaded.integrity ? "the registry lists" : "the lock file holds";
    throw new Refusal(
      "damaged",
      `${id} failed its integrity check: the download does not have the checksum that ${source}.`,
    );
  }
  await cache.set(integrity, downloaded.bytes);
  return { bytes: downloaded.bytes, integrity };
}

async function forEachAFewAtOnce<Item>(
  items: readonly Item[],
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = items.toReversed();
  async function takeTurns(): Promise<void> {
    try {
      while (waiting.length > 0) await work(waiting.pop()!);
    } finally {
      // After a failure, nothing more is started.
      waiting.length = 0;
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, takeTurns));
}
