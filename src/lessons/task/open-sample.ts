// A sample joins the learner's own project as its entry, so they mend their bundler where it is.

import { isOwn, OWN } from "../../project/bundler-choice.ts";
import { collectFiles } from "../../project/paths.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { changeFiles, setBundler, setOptions, useProject } from "../../state/project/store.ts";
import { goToEnd } from "../../state/timeline/player.ts";
import { goTo } from "../../state/view.ts";
import { entryOption, placed, type Sample } from "./samples.ts";

export function openSample(sample: Sample): void {
  const { files, options, bundler } = useProject.getState();
  const added = [...placed(sample, sample.files)].filter(([path]) => !files.has(path));
  try {
    collectFiles([...files, ...added]);
  } catch (error) {
    return void announceFailure("The project was not opened.", error);
  }
  if (added.length > 0) changeFiles(added);
  if (!isOwn(bundler)) setBundler(OWN);
  setOptions({ ...options, ...entryOption(sample) });
  goToEnd();
  goTo({ file: `${sample.folder}/${sample.entry}`, start: 0, end: 0 });
}

/** Goes back to the lesson's own entry, which its moments are about. */
export function leaveSample(): void {
  const { entry, ...options } = useProject.getState().options;
  if (entry !== undefined) setOptions(options);
}
