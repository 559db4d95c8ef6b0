import { byteLength } from "../../../core/files/decode.ts";
import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { watchedIn } from "../../project/watched.ts";
import { list, rowName } from "../../state/timeline/phrases.ts";
import type { Comparison, ModuleChange } from "./compare-builds.ts";

export interface ModuleRow {
  /** Its id in the later build, if that has it. */
  readonly id: string | null;
  readonly name: string;
  readonly what: string;
  readonly gained: number;
}

/** The modules that differ: those that came, went or moved before those that only grew or shrank, each by how much. */
export function moduleRows(changes: readonly ModuleChange[], after: BuildState): ModuleRow[] {
  const isShaken = [...after.modules.values()].some(({ verdict }) => verdict !== null);
  return changes
    .map((change) => ({ change, gained: sizeInOutput(change.after) - sizeInOutput(change.before) }))
    .filter(({ change, gained }) => change.what !== "stayed" || gained !== 0)
    .sort(
      (a, b) =>
        Number(a.change.what === "stayed") - Number(b.change.what === "stayed") ||
        Math.abs(b.gained) - Math.abs(a.gained),
    )
    .map(({ change, gained }) => ({
      id: change.after?.id ?? null,
      name: rowName((change.after ?? change.before)!.id).replace(/^node_modules\//, ""),
      what: whatHappened(change, gained, isShaken),
      gained,
    }));
}

function whatHappened({ what, before, after }: ModuleChange, gained: number, isShaken: boolean): string {
  const [from, to] = [before, after].map((module) => list(module?.chunks.map(rowName) ?? []));
  if (what === "came") return `came, in ${to}`;
  if (what === "moved") return `moved from ${from} to ${to}`;
  if (what === "went") return after && isShaken ? "went: tree shaking dropped it" : "went";
  return gained > 0 ? "grew" : "shrank";
}

/** Of all its copies. The minifier counts in characters, and another bundler's size is whatever it reports. */
function sizeInOutput(module: ModuleState | undefined): number {
  if (!module || module.chunks.length === 0) return 0;
  const minified = module.minified.flatMap(({ result }) => result?.length ?? []);
  if (minified.length > 0) return minified.reduce((sum, length) => sum + length);
  return (module.generated ? byteLength(module.generated.code) : module.size) * module.chunks.length;
}

export const IN_OUTPUT = "in the output";

/** What a build's sizes of modules are of. Terser, unlike our minifier, does not say what became of each. */
export function measureOf(build: Build): string {
  const { assets, modules } = finalStateFor(build.trace);
  const isMinified = [...assets.values()].some(({ history }) =>
    history.some(({ what }) => what === "minify"),
  );
  const isUntold = isMinified && [...modules.values()].every(({ minified }) => minified.length === 0);
  return watchedIn(build)?.sizes ?? (isUntold ? "before minifying" : IN_OUTPUT);
}

/** What the chunks' files gained outside any module. */
export function restRow({ files }: Comparison, rows: readonly ModuleRow[]): ModuleRow[] {
  const ofChunks = files.filter(({ before, after }) => {
    const { what } = (after ?? before)!.history[0]!;
    return what === "script" || what === "styles";
  });
  const gained = sumOf(ofChunks) - sumOf(rows);
  return gained === 0 ? [] : [{ id: null, name: "the rest", what: "runtime and wrappers", gained }];
}

function sumOf(changes: readonly { readonly gained: number }[]): number {
  return changes.reduce((sum, { gained }) => sum + gained, 0);
}
