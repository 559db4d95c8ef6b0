import { FileWarning } from "lucide-react";
import { type ReactElement, useEffect, useMemo } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { useShownRegion } from "../../state/regions.ts";
import { goTo } from "../../state/view.ts";
import type { FileData } from "../../project/project.ts";
import { useProject } from "../../state/project/store.ts";
import { LessonFault } from "../../project/lesson/fault.ts";
import { LESSON_FILE, SOLUTION_FOLDER } from "../../project/lesson/lesson-files.ts";
import { type Lesson, readLesson } from "../../project/lesson/read-lesson.ts";
import { GlossaryDialog } from "../glossary/GlossaryDialog.tsx";
import { hideLesson } from "./LessonMenu.tsx";
import { LessonView } from "./LessonView.tsx";
import "./lesson.css";

/** Where a task's small projects usually are. Open, they would fill the file tree. */
const SAMPLES_FOLDER = "projects";

function tryReading(file: FileData): Lesson | LessonFault {
  try {
    return readLesson(file);
  } catch (error) {
    if (error instanceof LessonFault) return error;
    throw error;
  }
}

function goToLine(file: FileData, line: number): void {
  const above = typeof file === "string" ? file.split("\n", line - 1) : [];
  const start = above.reduce((length, text) => length + text.length + 1, 0);
  goTo({ file: LESSON_FILE, start, end: start });
}

interface LessonPaneProps {
  /** Opens or shuts a folder of the file tree. */
  readonly setFolderOpen: (path: string, open: boolean) => void;
}

/** The open project's lesson. It follows edits to the lesson file, so an author sees what they write. */
export function LessonPane({ setFolderOpen }: LessonPaneProps): ReactElement {
  const file = useProject(({ files }) => files.get(LESSON_FILE) ?? "");
  const opened = useProject((project) => project.opened);
  const lesson = useMemo(() => tryReading(file), [file]);

  useEffect(() => {
    useShownRegion.setState({ region: "lesson" });
    setFolderOpen(SOLUTION_FOLDER, false);
    setFolderOpen(SAMPLES_FOLDER, false);
    return () => {
      if (useShownRegion.getState().region === "lesson") useShownRegion.setState({ region: "source" });
    };
  }, [opened, setFolderOpen]);

  if (lesson instanceof LessonFault) {
    return (
      <div className="pane lesson-fault">
        <Empty icon={FileWarning} title="This lesson cannot be shown">
          <span role="alert">{lesson.message}</span>
        </Empty>
        <div className="lesson-actions">
          <Button onClick={() => goToLine(file, lesson.line)}>Go to that line</Button>
          <Button onClick={hideLesson}>Hide the lesson</Button>
        </div>
      </div>
    );
  }
  return (
    <>
      <LessonView key={opened} lesson={lesson} />
      <GlossaryDialog />
    </>
  );
}
