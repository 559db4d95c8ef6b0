import compareDescending from "semver/functions/rcompare.js";
import { layOut, MOST_PACKAGES, tooManyPackages } from "./lay-out.ts";
import { type Lock, lockKey } from "./lock-file.ts";
import {
  type Dependencies,
  idOf,
  isTag,
  meets,
  type Release,
  type Requirement,
  requirementOf,
} from "./release.ts";

/** Loaders and plugins name these as peers. Here Glasspack is the bundler that runs them. */
export const BUNDLERS: ReadonlySet<string> = new Set(["glasspack", "webpack", "@rspack/core"]);

export interface VersionSources {
  readonly lock: Lock;
  readonly packed: readonly Release[];
  /** Asks the registry. `neededBy` is absent for the project's own dependencies. */
  find(requirement: Requirement, neededBy?: Release): Promise<Release>;
}

export interface ChosenVersions {
  readonly lock: Lock;
  /** Each folder, such as "node_modules/react", and the release that goes in it. */
  readonly folders: ReadonlyMap<string, Release>;
}

/** Chooses a release for every dependency, however deep. `present` names packages that the project has already. */
export async function chooseVersions(
  dependencies: Dependencies,
  present: ReadonlySet<string>,
  sources: VersionSources,
): Promise<ChosenVersions> {
  const lock = new Map<string, Release>();
  const chosen = new Map<string, Release>();

  /** A peer that the project names itself is the project's copy, so that there is only one React. */
  function needsOf(release: Release): Dependencies {
    const peers = [...release.peers].filter(
      ([key]) => !dependencies.has(key) && !present.has(key) && !BUNDLERS.has(key),
    );
    return new Map([...peers, ...release.dependencies]);
  }

  function known(key: string, requirement: Requirement): Release | undefined {
    const locked = sources.lock.get(key);
    if (locked?.name === requirement.name && (isTag(requirement.range) || meets(locked, requirement)))
      return locked;
    const inUse = [...chosen.values(), ...sources.lock.values()];
    return highest(inUse, requirement) ?? highest(sources.packed, requirement);
  }

  const roots = new Map([...dependencies].filter(([key]) => !present.has(key)));
  for (let level: { needs: Dependencies; owner?: Release }[] = [{ needs: roots }]; level.length > 0;) {
    // A level's look-ups run side by side, and are then taken in order, so the result never depends on timing.
    const lines = level.flatMap(({ needs, owner }) =>
      [...needs].map(([key, wanted]) => ({
        key: lockKey(key, wanted),
        requirement: requirementOf(key, wanted),
        owner,
      })),
    );
    if (lines.length > 10 * MOST_PACKAGES) throw tooManyPackages();
    const found = await Promise.all(
      lines.map(
        async ({ key, requirement, owner }) =>
          lock.get(key) ?? known(key, requirement) ?? sources.find(requirement, owner),
      ),
    );
    level = [];
    for (const [index, { key, requirement }] of lines.entries()) {
      if (lock.has(key)) continue;
      const release = known(key, requirement) ?? found[index]!;
      if (!chosen.has(idOf(release))) {
        if (chosen.set(idOf(release), release).size > MOST_PACKAGES) throw tooManyPackages();
        level.push({ needs: needsOf(release), owner: release });
      }
      lock.set(key, chosen.get(idOf(release))!);
    }
  }

  const releasesFor = (needs: Dependencies): Map<string, Release> =>
    new Map([...needs].map(([key, wanted]) => [key, lock.get(lockKey(key, wanted))!]));
  return { lock, folders: layOut(releasesFor(roots), (release) => releasesFor(needsOf(release)), present) };
}

export function highest<R extends Release>(releases: readonly R[], requirement: Requirement): R | undefined {
  return releases
    .filter((release) => meets(release, requirement))
    .sort((a, b) => compareDescending(a.version, b.version))[0];
}
