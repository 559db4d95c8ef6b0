import { diagnose, type Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { type PublishedChoice, titleOf } from "../../project/bundler-choice.ts";
import { oldestVersion } from "./recipes.ts";

/** A download would cure it. */
export interface Missing extends Diagnostic {
  readonly code: "BUNDLER_MISSING";
  /** "Rollup 3.29.4", or the packages that its config needs. */
  readonly what: string;
  /** About how many bytes, where that is known without asking the registry. */
  readonly size?: number;
}

export function isMissing(found: object): found is Missing {
  return "code" in found && found.code === "BUNDLER_MISSING";
}

export function bundlerMissing(choice: PublishedChoice, size: number): Missing {
  const what = titleOf(choice);
  return { severity: "error", code: "BUNDLER_MISSING", message: `${what} is not downloaded.`, what, size };
}

export function toolsMissing(choice: PublishedChoice, names: readonly string[]): Missing {
  const what = names.length > 2 ? `${names.length} packages` : names.join(" and ");
  const message = `The config for ${titleOf(choice)} needs packages that are not downloaded: ${names.join(", ")}.`;
  return { severity: "error", code: "BUNDLER_MISSING", message, what };
}

export function bundlerTooOld(choice: PublishedChoice): Diagnostic {
  return diagnose("error", {
    code: "BUNDLER_TOO_OLD",
    message: `${titleOf(choice)} cannot be loaded: the oldest version that runs in a page is ${oldestVersion(choice.name)}.`,
    help: "Choose another version, or download the zip and build it with Node.",
  });
}

export function toolchainFailed(choice: PublishedChoice, cause: unknown): Diagnostic {
  return diagnose("error", {
    code: "BUNDLER_UNAVAILABLE",
    message: `${titleOf(choice)} cannot be loaded. ${messageOf(cause)}`,
  });
}
