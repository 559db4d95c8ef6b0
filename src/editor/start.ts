import { reveal, setTyping, useRevealed, useView } from "../state/view.ts";
import { useProject } from "../state/project/store.ts";
import { getMoment } from "../state/timeline/moment.ts";
import { clearHistory } from "./changes/history.ts";
import { placeOfSelection } from "./marks.ts";
import { closeFiles, dataOf, firstFileOf, openFile, showViewedFile, useOpenFiles } from "./open-files.ts";
import { trailTimeline } from "./trailing.ts";
import { resetTree } from "./tree/store.ts";

/** Keeps the editor's tabs in line with the project, the view and the selection. Returns a way to stop. */
export function startEditor(): () => void {
  const stopTrailing = trailTimeline();
  beginProject();
  const stopProject = useProject.subscribe((project, before) => {
    if (project.opened !== before.opened) return beginProject();
    closeFiles((path) => dataOf(project, path) === undefined);
    showViewedFile();
  });

  const stopView = useView.subscribe((view, before) => {
    if (view.file !== before.file) return showViewedFile();
    const { build, finalState } = getMoment();
    if (view.selection === before.selection || build?.opened !== useProject.getState().opened) return;
    // A selection made with the editor's own cursor is in sight already.
    if (document.activeElement?.closest(".monaco-editor")) return;
    const place = placeOfSelection(view.selection, finalState);
    if (place && (place.end > 0 || place.file !== view.file)) reveal(place);
  });
  return () => [stopTrailing, stopProject, stopView].forEach((stop) => stop());
}

function beginProject(): void {
  useOpenFiles.setState({ paths: [], passing: null });
  useRevealed.setState({ place: null });
  setTyping(false);
  resetTree();
  clearHistory();
  // A new project's view is restored straight after its files.
  queueMicrotask(showFirstFile);
}

function showFirstFile(): void {
  const project = useProject.getState();
  const { file } = useView.getState();
  // A package's file is there once the package has been installed.
  if (file?.startsWith("node_modules/")) return showViewedFile();
  const first = file !== null && project.files.has(file) ? file : firstFileOf(project);
  if (first !== null) openFile(first);
}
