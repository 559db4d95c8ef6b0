// Which two builds "What changed?" holds against each other. Only builds without errors count, and at most three are kept.

import { create } from "zustand";
import { LOCK_FILE } from "../project/packages/lock-file-name.ts";
import type { Project, ProjectFiles } from "../project/project.ts";
import { useBuild, type BuildState, type ShownBuild } from "./build.ts";
import { useProject } from "./project/store.ts";

interface Changes {
  /** `useBuild`'s last good build, which here outlasts a change of bundler. */
  readonly now: ShownBuild | null;
  /** The build from before the person's last change. */
  readonly before: ShownBuild | null;
  readonly pinned: ShownBuild | null;
  /** Whether the detail is shown. */
  readonly open: boolean;
}

const NONE: Changes = { now: null, before: null, pinned: null, open: false };

export const useChanges = create<Changes>(() => NONE);

/** Keys that follow each other more closely than this make one change, though each of them is built. */
const TYPING_PAUSE = 2500;

export function isBroken({ build, lastGood }: BuildState): boolean {
  return build !== null && build !== lastGood;
}

/** The files that were edited, added or removed. The lock file only follows from the others. */
export function changedPaths(before: ProjectFiles, after: ProjectFiles): string[] {
  const paths = before === after ? [] : [...new Set([...after.keys(), ...before.keys()])];
  return paths.filter((path) => path !== LOCK_FILE && before.get(path) !== after.get(path));
}

interface Edit {
  /** The file, if nothing else changed. */
  readonly path: string | null;
  /** It put in at most a character or a pair of brackets, as opposed to a paste. */
  readonly isKey: boolean;
  readonly time: number;
}

/** Null if the person changed nothing. The page itself fills in a bundler's version. */
function editBetween(before: Project, after: Project): Edit | null {
  const paths = changedPaths(before.files, after.files);
  const [was, is] = [before.bundler, after.bundler];
  const isOtherBundler = was?.name !== is?.name || (was?.version ?? is?.version) !== is?.version;
  const isSetting = before.options !== after.options || isOtherBundler;
  if (paths.length === 0 && !isSetting) return null;
  const path = paths.length === 1 && !isSetting ? paths[0]! : null;
  const [from, to] = [before, after].map(({ files }) => files.get(path ?? ""));
  const isKey = typeof from === "string" && typeof to === "string" && lengthPutIn(from, to) <= 2;
  return { path, isKey, time: performance.now() };
}

/** Of the stretch of `after` that lies between what the two texts begin and end with alike. */
function lengthPutIn(before: string, after: string): number {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return after.length - start - end;
}

function isTypingOn(last: Edit | null, { path, isKey, time }: Edit): boolean {
  return path !== null && path === last?.path && (isKey || last.isKey) && time - last.time < TYPING_PAUSE;
}

/** Gives a function that stops it. */
export function startChanges(): () => void {
  let lastEdit: Edit | null = null;
  /** Becomes `before` when the change that is under way has been built. */
  let start: ShownBuild | null = null;

  const stops = [
    useProject.subscribe((project, earlier) => {
      if (project.opened !== earlier.opened) {
        lastEdit = start = null;
        return useChanges.setState(NONE);
      }
      const edit = editBetween(earlier, project);
      if (edit === null) return;
      // However long it takes to mend a broken build, that is part of the change that broke it.
      const goesOn = isBroken(useBuild.getState()) || isTypingOn(lastEdit, edit);
      if (!goesOn) start = useChanges.getState().now;
      lastEdit = edit;
    }),
    useBuild.subscribe(({ lastGood }, earlier) => {
      if (lastGood && lastGood !== earlier.lastGood) useChanges.setState({ now: lastGood, before: start });
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
