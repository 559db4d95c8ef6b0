// A solution opens as a project of its own, so the learner's files are never written over.

import { create } from "zustand";
import { useView } from "../../state/view.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { openProject } from "../../state/project/open.ts";
import { isOwn } from "../../project/bundler-choice.ts";
import { collectFiles } from "../../project/paths.ts";
import { useProject } from "../../state/project/store.ts";
import { startingFiles } from "../../project/lesson/course.ts";
import { solutionOf } from "../../project/lesson/lesson-files.ts";

const SUFFIX = " (solution)";

/** The `opened` of the solution that the learner came to from their work, which is one step back in the history. */
export const useOpenedSolution = create<{ readonly opened: number | null }>(() => ({ opened: null }));

/** It is told by its name, which lasts through a reload. */
export function useIsSolution(): boolean {
  return useProject(({ name }) => name.endsWith(SUFFIX));
}

export async function openSolution(title: string): Promise<void> {
  const { files, options, bundler, opened } = useProject.getState();
  const fresh = await startingFiles(files);
  if (useProject.getState().opened !== opened) return;
  const solution = solutionOf(fresh ?? files);
  try {
    const project = {
      files: collectFiles(new Map([...(fresh ?? files), ...solution])),
      options: fresh ? {} : options,
      bundler: isOwn(bundler) ? bundler : undefined,
    };
    const [file] = solution.keys();
    openProject(project, title + SUFFIX, { file, panel: useView.getState().panel });
    useOpenedSolution.setState({ opened: useProject.getState().opened });
  } catch (error) {
    announceFailure("The solution was not opened.", error);
  }
}
