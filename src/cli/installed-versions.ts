import { BUNDLERS } from "../project/packages/choose-versions.ts";
import { type Lock, lockKey } from "../project/packages/lock-file.ts";
import { dependenciesIn, readRelease, type Release } from "../project/packages/release.ts";
import { isInside, readPackageJson } from "./folder.ts";
import { findInstalled } from "./needed-packages.ts";

/** The versions in a project's node_modules, as a lock, so that a link installs those same ones. */
export function installedVersions(root: string): Lock {
  const lock = new Map<string, Release>();
  const queue = [{ from: root, needs: dependenciesIn(readPackageJson(root).dependencies) }];
  for (const { from, needs } of queue) {
    for (const [name, wanted] of needs) {
      const folder = lock.has(lockKey(name, wanted)) ? undefined : findInstalled(name, from);
      const release = folder && isInside(root, folder) && readRelease(readPackageJson(folder));
      if (!release) continue;
      lock.set(lockKey(name, wanted), release);
      const peers = [...release.peers].filter(([peer]) => !BUNDLERS.has(peer));
      queue.push({ from: folder, needs: new Map([...peers, ...release.dependencies]) });
    }
  }
  return lock;
}
