import type { Problem } from "../diagnostics/diagnostic.ts";
import { needsWebpack } from "../diagnostics/extensions-problems.ts";

const MEETS_NOTHING = /undefined|null|is not (?:a function|a constructor|iterable)/;

/**
 * Whether an error comes of a part of webpack that Glasspack lacks. `lacked` is the last such part that was looked for.
 * Failing that, a published plugin that trips over `undefined` is taken to have met one: it works under webpack.
 */
export function blameInsides(
  who: string,
  error: unknown,
  lacked: string | undefined,
  isPlugin: boolean,
): Problem | undefined {
  if (!(error instanceof Error)) return undefined;
  const frames = (error.stack ?? "").split("\n").filter((line) => /:\d+:\d+\)?$/.test(line));
  const packages = frames.map((line) => /.*[/\\]node_modules[/\\]((?:@[^/]+\/)?[^/\\]+)/.exec(line)?.[1]);
  const published = packages.find((name) => name && name !== "webpack" && name !== "glasspack");
  // A config fails as a whole, so the package in it that is at fault must be named.
  const subject =
    published && !isPlugin && !who.includes(published) ? `${who}, through the package "${published}",` : who;

  if ("inside" in error) return needsWebpack(subject, String(error.inside));
  if (!(error instanceof TypeError)) return undefined;
  if (packages[0] === "webpack") return needsWebpack(subject, undefined);
  const isPublishedPlugin = isPlugin && published !== undefined && published === packages[0];
  return MEETS_NOTHING.test(error.message) && (lacked || isPublishedPlugin)
    ? needsWebpack(subject, lacked)
    : undefined;
}
