import { FilePlus, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { BUNDLER_FILE } from "../../project/bundler-choice.ts";
import { checkPath } from "../../project/paths.ts";
import { isEmbedded } from "../../state/embed.ts";
import { useLessonView } from "../../state/lesson.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { changeFiles, useProject } from "../../state/project/store.ts";
import { goTo } from "../../state/view.ts";
import { Button } from "../../ui/controls/Button.tsx";
import starter from "./starter.js?raw";
import "./download-bar.css";

function makeStarter(): void {
  const problem = checkPath(BUNDLER_FILE, useProject.getState().files.keys());
  if (problem !== null) return void announceFailure("The starter was not made.", new Error(problem));
  changeFiles([[BUNDLER_FILE, starter]]);
  goTo({ file: BUNDLER_FILE, start: 0, end: 0 });
}

/** Shows while the project is to be built by its own bundler, and has none. */
export function StarterBar(): ReactElement {
  return (
    <section className="download-bar" aria-label="Starter">
      <TriangleAlert aria-hidden />
      <span aria-live="polite">
        A project's own bundler is the file <code>{BUNDLER_FILE}</code>, and this one has none yet.
      </span>
      <Button variant="primary" icon={FilePlus} onClick={makeStarter}>
        Make a starter
      </Button>
      {!isEmbedded && (
        <Button onClick={() => useLessonView.setState({ courseOpen: true })}>
          Write one in seven lessons
        </Button>
      )}
    </section>
  );
}
