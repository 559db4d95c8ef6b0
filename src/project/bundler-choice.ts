/** The bundlers that people ship, which run here from their published packages. */
export const PUBLISHED = ["rollup", "rolldown", "esbuild", "webpack", "rspack"] as const;
export type PublishedName = (typeof PUBLISHED)[number];
export type BundlerName = "glasspack" | PublishedName;

export const BUNDLER_TITLES: Readonly<Record<BundlerName, string>> = {
  glasspack: "Glasspack",
  rollup: "Rollup",
  rolldown: "Rolldown",
  esbuild: "esbuild",
  webpack: "webpack",
  rspack: "Rspack",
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

export function isPublished(choice: BundlerChoice | undefined): choice is PublishedChoice {
  return PUBLISHED.some((name) => name === choice?.name);
}

/** "Rollup 4.53.3". */
export function titleOf({ name, version }: BundlerChoice): string {
  return version === undefined ? BUNDLER_TITLES[name] : `${BUNDLER_TITLES[name]} ${version}`;
}
