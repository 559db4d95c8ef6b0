import { diagnose, type Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { isTypeScriptFile } from "../../../core/files/paths.ts";
import { useBuild } from "../../state/build.ts";
import { useProject } from "../../state/project/store.ts";
import { useView } from "../../state/view.ts";
import { textAt } from "../changes/change.ts";
import { ask } from "./service.ts";
import { useTypeErrors } from "./type-errors.ts";

/** After a build, so that a check does not start between two keys. */
const PAUSE = 400;
const MOST_IN_A_FILE = 100;

/**
 * Checks types after each build, from when a TypeScript file is shown or `wake` is called. That also has the
 * service ready for the first completion.
 */
export function checkTypes(): { wake: () => void; stop: () => void } {
  let isAwake = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function schedule(): void {
    clearTimeout(timer);
    const { build, building } = useBuild.getState();
    if (isAwake && build && !building) timer = setTimeout(check, PAUSE);
  }

  function wake(): void {
    if (isAwake) return;
    isAwake = true;
    schedule();
  }

  const followView = (): void => void (isTypeScriptFile(useView.getState().file ?? "") && wake());
  const stops = [useBuild.subscribe(schedule), useView.subscribe(followView), () => clearTimeout(timer)];
  followView();
  return { wake, stop: () => stops.forEach((stop) => stop()) };
}

/** A file at a time, so that a completion never waits for a whole project. An edit ends it. */
async function check(): Promise<void> {
  const { opened, files } = useProject.getState();
  const paths = (await ask("checkedFiles")) ?? [];
  const shown = useView.getState().file;
  const last = useTypeErrors.getState();
  const errors: Diagnostic[] = [];

  for (const file of paths.toSorted((a, b) => Number(b === shown) - Number(a === shown))) {
    const found = (await ask("typeErrors", file)) ?? [];
    if (useProject.getState().files !== files) return;
    const text = textAt(files, file) ?? "";
    for (const { start, end, ...problem } of found.slice(0, MOST_IN_A_FILE))
      errors.push(diagnose("error", problem, { file, start, end, text }));
    if (file !== shown) continue;
    const stillTrue = last.errors.filter(
      (error) => error.file !== file && last.files.get(error.file!) === files.get(error.file!),
    );
    useTypeErrors.setState({
      opened,
      files,
      errors: [...errors, ...(last.opened === opened ? stillTrue : [])],
    });
  }
  if (useProject.getState().files === files) useTypeErrors.setState({ opened, files, errors });
}
