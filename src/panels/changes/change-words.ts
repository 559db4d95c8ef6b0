import type { Build } from "../../project/build.ts";
import { GLASSPACK, titleOf } from "../../project/bundler-choice.ts";
import { isJsonObject } from "../../project/json.ts";
import { formatSize } from "../../project/limits.ts";
import { valueAt } from "../../project/option-paths.ts";
import { changedPaths } from "../../state/changes.ts";
import { code, codeList, count, list } from "../../state/timeline/phrases.ts";
import type { Comparison } from "./compare-builds.ts";

/** "+1.2 KB", "−30 bytes". */
export function signedSize(gained: number): string {
  const size = Math.abs(gained) === 1 ? "1 byte" : formatSize(Math.abs(gained));
  return gained === 0 ? "same size" : `${gained > 0 ? "+" : "−"}${size}`;
}

/** The whole difference in one short line. */
export function headline({ files, modules, gained }: Comparison): string {
  const counted = (noun: string, verb: string, { length }: readonly unknown[]): string[] =>
    length > 0 ? [`${count(length, noun)} ${verb}`] : [];
  const ofModules = ["came", "went", "moved"].flatMap((verb) =>
    counted(
      "module",
      verb,
      modules.filter(({ what }) => what === verb),
    ),
  );
  const ofFiles = [
    ...counted(
      "file",
      "added",
      files.filter(({ before }) => !before),
    ),
    ...counted(
      "file",
      "removed",
      files.filter(({ after }) => !after),
    ),
    ...counted(
      "file",
      "changed",
      files.filter(({ before, after, isSame }) => before && after && !isSame),
    ),
  ];
  if (ofModules.length + ofFiles.length === 0) return "the output is the same";
  return [signedSize(gained), ...ofModules, ...ofFiles].join(", ");
}

/** What the person did between two builds. Code is between backticks. */
export function causeOf(before: Build, after: Build): string {
  const [from, to] = [before, after].map(({ bundler = GLASSPACK }) => titleOf(bundler));
  const paths = changedPaths(before.files, after.files);
  const did = (verb: string, test: (path: string) => boolean): string[] =>
    paths.some(test) ? [`${verb} ${codeList(paths.filter(test))}`] : [];
  const causes = [
    ...(from === to ? [] : [`went from ${from} to ${to}`]),
    ...changedOptions(before.options, after.options, []),
    ...did("edited", (path) => before.files.has(path) && after.files.has(path)),
    ...did("added", (path) => !before.files.has(path)),
    ...did("removed", (path) => !after.files.has(path)),
  ];
  return causes.length > 0 ? `You ${list(causes, 5)}.` : "The files and options are the same.";
}

function changedOptions(before: unknown, after: unknown, path: readonly string[]): string[] {
  const [from, to] = [JSON.stringify(before), JSON.stringify(after)];
  if (from === to) return [];
  const [was, is] = [before ?? {}, after ?? {}];
  if (isJsonObject(was) && isJsonObject(is)) {
    const keys = [...new Set([...Object.keys(was), ...Object.keys(is)])];
    if (keys.length > 0)
      return keys.flatMap((key) => changedOptions(valueAt(was, [key]), valueAt(is, [key]), [...path, key]));
  }
  const name = code(path.join("."));
  if (after === undefined) return [`unset ${name}`];
  return [`set ${name} ${before === undefined ? "" : `from ${code(from)} `}to ${code(to)}`];
}
