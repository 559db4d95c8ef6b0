import { Budget, sizeOf } from "../limits.ts";
import type { FileData, ProjectFiles } from "../project.ts";
import { Refusal } from "../refusal.ts";
import { chooseVersions } from "./choose-versions.ts";
import type { Lock } from "./lock-file.ts";
import type { Registry } from "./registry.ts";
import { type Dependencies, idOf, type Release } from "./release.ts";
import { hasIntegrity, unpackTarball } from "./tarball.ts";

const DOWNLOADS_AT_ONCE = 6;

export interface PackedRelease extends Release {
  load(): Promise<Uint8Array>;
}

/** Tarballs by their integrity. */
export interface TarballCache {
  get(integrity: string): Promise<Uint8Array | undefined>;
  set(integrity: string, bytes: Uint8Array): Promise<void>;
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
  { dependencies, lock, present }: InstallRequest,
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
  const budget = new Budget();
  const integrities = new Map<Release, string | undefined>();
  const releases = [...new Set(chosen.folders.values())];
  await forEachAFewAtOnce(releases, async (release) => {
    const label = `Fetching ${idOf(release)} (${integrities.size} of ${releases.length} done)`;
    report({ label, fraction: integrities.size / releases.length });
    const { bytes, integrity } = await fetchTarball(release, sources);
    const contents = await unpackTarball(bytes, idOf(release));
    for (const [folder, placed] of chosen.folders) {
      for (const [name, data] of placed === release ? contents : []) {
        budget.add(`${folder}/${name}`, sizeOf(data));
        files.set(`${folder}/${name}`, data);
      }
    }
    integrities.set(release, integrity);
  });

  return {
    files,
    lock: new Map(
      [...chosen.lock].map(([key, release]) => [key, { ...release, integrity: integrities.get(release) }]),
    ),
    installed: [...chosen.folders].map(([path, { version }]) => ({ path, version })),
  };
}

async function fetchTarball(release: Release, { packed, cache, registry }: PackageSources): Promise<Fetched> {
  const id = idOf(release);
  const fromSite = packed.find((candidate) => idOf(candidate) === id);
  if (fromSite) return { bytes: await fromSite.load(), integrity: release.integrity };

  if (release.integrity) {
    const bytes = await cache.get(release.integrity);
    if (bytes && (await hasIntegrity(bytes, release.integrity)))
      return { bytes, integrity: release.integrity };
  }

  const downloaded = await registry().tarball(release);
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
