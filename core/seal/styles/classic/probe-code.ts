import source from "../../../runtime/classic/probe-require.js?raw"; // oxlint-disable-line import/default
import type { BundleId } from "../../chunk/assign-ids.ts";
import { readHelper } from "../runtime-source.ts";

/** Defines `probeRequire`. `aliases` are the keys of the table that are not their module's id, each with that id. */
export function probeCodeFor(aliases: readonly (readonly [string, BundleId])[] = []): string {
  return readHelper("probe-require.js", source).probedCode.replace("BUILD_DATA", () =>
    JSON.stringify(aliases),
  );
}
