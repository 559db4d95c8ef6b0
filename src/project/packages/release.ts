import satisfies from "semver/functions/satisfies.js";
import validVersion from "semver/functions/valid.js";
import validRange from "semver/ranges/valid.js";
import { isJsonObject, type JsonObject } from "../json.ts";
import { quoted, Refusal } from "../refusal.ts";

/** The name that a package is imported by, and what package.json asks for under that name. */
export type Dependencies = ReadonlyMap<string, string>;

/** One published version of a package. */
export interface Release {
  readonly name: string;
  readonly version: string;
  /** Of the registry's tarball. Unknown for a release that was packed into the site or found on a disk. */
  readonly integrity?: string;
  readonly dependencies: Dependencies;
  readonly peers: Dependencies;
}

export interface Requirement {
  /** The name in the registry, which for an alias is not the name that is imported. */
  readonly name: string;
  /** A semver range, or a tag such as "latest". */
  readonly range: string;
}

const PACKAGE_NAME = /^(?:@[\w~-][\w.~-]*\/)?[a-z\d~-][\w.~-]*$/i;
const TAG = /^[a-z][\w.-]*$/i;
/** As npm reads a range: ">=1.0.0beta" is ">=1.0.0-beta". */
const LOOSE = { loose: true };

/** A name becomes a folder and part of an address, so it may hold nothing that leads elsewhere. */
export function isPackageName(name: string): boolean {
  return name.length <= 214 && PACKAGE_NAME.test(name) && name !== "node_modules";
}

export function idOf({ name, version }: Release): string {
  return `${name}@${version}`;
}

/** "@scope/name@^1" as its name and what follows, which may be nothing. */
export function splitRequirement(text: string): Requirement {
  const at = text.indexOf("@", 1);
  return at < 0 ? { name: text, range: "" } : { name: text.slice(0, at), range: text.slice(at + 1) };
}

/** What one line of `dependencies` asks of the registry. */
export function requirementOf(key: string, wanted: string): Requirement {
  const { name, range } = wanted.startsWith("npm:")
    ? splitRequirement(wanted.slice(4))
    : { name: key, range: wanted };
  const badName = [key, name].find((candidate) => !isPackageName(candidate));
  if (badName !== undefined) throw new Refusal("unsupported", `${quoted(badName)} is not a package name.`);
  const isAddress = /[:/\\]/.test(range);
  if (isAddress || (isTag(range) && !TAG.test(range))) {
    const reason = isAddress
      ? "Only version ranges and tags can be installed, not git, file or web addresses."
      : 'That is neither a range of versions, such as "^1.2.0", nor a tag.';
    throw new Refusal("unsupported", `${key} is asked for as ${quoted(wanted)}. ${reason}`);
  }
  return { name, range };
}

export function isTag(range: string): boolean {
  return validRange(range, LOOSE) === null;
}

export function meets(release: Release, { name, range }: Requirement): boolean {
  return release.name === name && satisfies(release.version, range, LOOSE);
}

export function dependenciesIn(json: unknown): Map<string, string> {
  const entries = isJsonObject(json) ? Object.entries(json) : [];
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
}

/** Reads a package.json, a registry's record of one, or an entry of the lock file. Null if it is none. */
export function readRelease(json: unknown): Release | null {
  if (!isJsonObject(json)) return null;
  const { name, version, integrity } = json;
  if (typeof name !== "string" || typeof version !== "string" || validVersion(version) === null) return null;

  // Optional dependencies are nearly always native programs, and bundled ones come inside the tarball.
  const dependencies = dependenciesIn(json.dependencies);
  const bundled = json.bundleDependencies ?? json.bundledDependencies;
  if (bundled === true) dependencies.clear();
  for (const key of Array.isArray(bundled) ? bundled : []) dependencies.delete(key);
  for (const key of dependenciesIn(json.optionalDependencies).keys()) dependencies.delete(key);

  const peers = dependenciesIn(json.peerDependencies);
  for (const [key, meta] of Object.entries(
    isJsonObject(json.peerDependenciesMeta) ? json.peerDependenciesMeta : {},
  )) {
    if (isJsonObject(meta) && meta.optional) peers.delete(key);
  }
  return {
    name,
    version,
    integrity: typeof integrity === "string" ? integrity : undefined,
    dependencies,
    peers,
  };
}

export function releaseToJson({ name, version, integrity, dependencies, peers }: Release): JsonObject {
  const unlessEmpty = (map: Dependencies): JsonObject | undefined =>
    map.size > 0 ? Object.fromEntries(map) : undefined;
  return {
    name,
    version,
    integrity,
    dependencies: unlessEmpty(dependencies),
    peerDependencies: unlessEmpty(peers),
  };
}
