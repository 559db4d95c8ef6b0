import { isJsonObject } from "./json.ts";
import { quoted, Refusal } from "./refusal.ts";

/** The bundlers that people ship, which run here from their published packages. */
export const PUBLISHED = ["rollup", "rolldown", "esbuild", "webpack", "rspack"] as const;
export type PublishedName = (typeof PUBLISHED)[number];
export type BundlerName = "glasspack" | PublishedName | "project";

export const BUNDLER_TITLES: Readonly<Record<BundlerName, string>> = {
  glasspack: "Glasspack",
  rollup: "Rollup",
  rolldown: "Rolldown",
  esbuild: "esbuild",
  webpack: "webpack",
  rspack: "Rspack",
  project: "This project's own",
};

export interface BundlerChoice {
  readonly name: BundlerName;
  /** Exact. Without it, the one that the site ships, or else the newest. */
  readonly version?: string;
}

export interface PublishedChoice extends BundlerChoice {
  readonly name: PublishedName;
}

export const GLASSPACK: BundlerChoice = { name: "glasspack" };

/** The bundler that the project itself holds, in `BUNDLER_FILE`. */
export const OWN: BundlerChoice = { name: "project" };
export const BUNDLER_FILE = "bundler.js";

export function isOwn(choice: BundlerChoice | undefined): boolean {
  return choice?.name === OWN.name;
}

export function isPublished(choice: BundlerChoice | undefined): choice is PublishedChoice {
  return PUBLISHED.some((name) => name === choice?.name);
}

/** What a project that builds with it in Node depends on. */
export function packageOf(name: BundlerName): string {
  return name === "rspack" ? "@rspack/core" : name;
}

/** "Rollup 4.53.3". */
export function titleOf({ name, version }: BundlerChoice): string {
  return version === undefined ? BUNDLER_TITLES[name] : `${BUNDLER_TITLES[name]} ${version}`;
}

/** The same inside a sentence. */
export function phraseFor(choice: BundlerChoice): string {
  return isOwn(choice) ? BUNDLER_FILE : titleOf(choice);
}

/** As a registry spells one. It becomes part of an address, and of a package.json. */
const EXACT_VERSION =
  /^(?:(?:0|[1-9]\d{0,8})\.){2}(?:0|[1-9]\d{0,8})(?:-(?!0\d+\b)[a-z\d-]{1,60}(?:\.(?!0\d+\b)[a-z\d-]{1,60}){0,2})?$/i;

export function isExactVersion(value: unknown): value is string {
  return typeof value === "string" && EXACT_VERSION.test(value);
}

/** The `bundler` of a link or a file, as a project holds it. No other bundler is ever taken for one that is unknown. */
export function readBundler(json: unknown): BundlerChoice | undefined {
  if (json === undefined || json === null) return undefined;
  if (!isJsonObject(json) || typeof json.name !== "string") {
    throw new Refusal(
      "damaged",
      'Its "bundler" is not of the form { "name": "rollup", "version": "4.53.3" }.',
    );
  }
  if (json.name === "glasspack") return undefined;
  // It has no version but its files.
  if (json.name === OWN.name) return OWN;
  const name = PUBLISHED.find((known) => known === json.name);
  if (name === undefined) {
    const known = Object.keys(BUNDLER_TITLES).join(", ");
    throw new Refusal(
      "unsupported",
      `It asks for the bundler ${quoted(json.name)}. This Glasspack runs ${known}.`,
    );
  }
  const { version } = json;
  if (version === undefined || version === null) return { name };
  if (isExactVersion(version)) return { name, version };
  const written = quoted(typeof version === "string" ? version : JSON.stringify(version));
  throw new Refusal(
    "damaged",
    `It asks for ${BUNDLER_TITLES[name]} ${written}, which is not an exact version such as "1.2.3".`,
  );
}
