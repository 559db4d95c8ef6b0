import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { ThreadLost } from "../../../core/diagnostics/thread-problems.ts";
import { BUNDLER_TITLES, type BundlerChoice } from "../../project/bundler-choice.ts";
import { openIsolatedFrame } from "./isolated-frame.ts";

const verdicts = new Map<string, Promise<Diagnostic | null>>();

export function needsIsolation({ name }: BundlerChoice): boolean {
  return name === "rolldown" || name === "rspack";
}

/** Tries it where it is most often refused, in an embed and on plain http, so that nobody downloads in vain. */
export async function whyNotIsolated(bundler: BundlerChoice): Promise<Diagnostic | null> {
  if (!needsIsolation(bundler) || (isSecureContext && self === top)) return null;
  const title = BUNDLER_TITLES[bundler.name];
  if (!verdicts.has(title)) {
    const verdict = openIsolatedFrame(title).then(
      (frame) => (frame.remove(), null),
      (error: unknown) => (error instanceof ThreadLost ? error.diagnostic : null),
    );
    verdicts.set(title, verdict);
  }
  return verdicts.get(title)!;
}
