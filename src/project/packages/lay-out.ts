import { Refusal } from "../refusal.ts";

const DEEPEST = 16;
export const MOST_PACKAGES = 1000;

export function tooManyPackages(): Refusal {
  return new Refusal(
    "limit",
    `There are too many packages: the limit is ${MOST_PACKAGES.toLocaleString("en-US")}.`,
  );
}

/**
 * Gives each package a folder in which Node's look-up finds the right one. A package goes at the top
 * unless another of that name is in the way, and then inside the package that needs it:
 *
 *     project -> a, b@2      node_modules/a
 *     a -> b@1               node_modules/b                    (2)
 *                            node_modules/a/node_modules/b     (1)
 *
 * Packages are compared by identity. `taken` names the folders at the top that are already in use.
 */
export function layOut<Package>(
  roots: ReadonlyMap<string, Package>,
  needsOf: (owner: Package) => ReadonlyMap<string, Package>,
  taken: ReadonlySet<string> = new Set(),
): Map<string, Package> {
  const placed = new Map<string, Package>();
  // Breadth first: all that a package needs is placed before the packages inside it look for theirs.
  // `chain` is the package's own folder and the folders around it, nearest first.
  const queue = [{ chain: [""], needs: roots }];
  for (const { chain, needs } of queue) {
    for (const [name, wanted] of needs) {
      const found = chain.map((folder) => placed.get(`${folder}node_modules/${name}`)).find(Boolean);
      if (found === wanted) continue;
      const around = found || taken.has(name) ? chain : [""];
      if (around.length > DEEPEST) {
        throw new Refusal(
          "limit",
          `Versions of ${name} need each other in a circle that no node_modules can hold.`,
        );
      }
      const path = `${around[0]}node_modules/${name}`;
      if (placed.set(path, wanted).size > MOST_PACKAGES) throw tooManyPackages();
      queue.push({ chain: [`${path}/`, ...around], needs: needsOf(wanted) });
    }
  }
  return placed;
}
