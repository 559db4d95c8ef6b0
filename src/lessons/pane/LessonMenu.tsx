import { BookA, Ellipsis, Link, PanelTopClose, Pencil, RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { Menu, type MenuItem } from "../../ui/controls/Menu.tsx";
import { setAuthoring, useIsAuthor } from "../../state/authoring.ts";
import { notify } from "../../state/notices.ts";
import { copyText } from "../../ui/clipboard.ts";
import { useProject } from "../../state/project/store.ts";
import { courseLesson } from "../../project/lesson/course.ts";
import { openLesson } from "../course/open-lesson.ts";
import { recordProgress } from "../course/progress.ts";
import { showGlossary } from "../glossary/GlossaryDialog.tsx";
import { shortLink } from "../../project/link/lesson-link.ts";
import { useLessonView } from "../../state/lesson.ts";

async function copyLink(id: string): Promise<void> {
  const link = shortLink(location.origin + location.pathname, id);
  const copied = await copyText(link);
  notify({ tone: copied ? "info" : "warning", message: `${copied ? "Copied" : "The link is"} ${link}` });
}

export function hideLesson(): void {
  useLessonView.setState({ hiddenIn: useProject.getState().opened });
}

export function LessonMenu({ id }: { readonly id: string }): ReactElement {
  const inCourse = courseLesson(id);
  const isAuthor = useIsAuthor();
  function startAgain(): void {
    recordProgress(id, { answers: {}, work: undefined });
    if (inCourse) void openLesson(inCourse);
  }
  const items: MenuItem[] = [
    { label: "Glossary", icon: BookA, run: () => showGlossary(null) },
    ...(inCourse
      ? [{ label: "Copy the lesson's short link", icon: Link, run: () => void copyLink(id) }]
      : []),
    {
      label: inCourse ? "Start again" : "Clear my predictions",
      description: inCourse && "With fresh files. Your edits stay among the saved projects.",
      icon: RotateCcw,
      run: startAgain,
    },
    {
      label: isAuthor ? "Stop editing this lesson" : "Edit this lesson",
      description: isAuthor
        ? "Hides solution/, as learners have it."
        : "For its author: lists solution/ among the files.",
      icon: Pencil,
      run: () => setAuthoring(!isAuthor),
    },
    {
      label: "Hide the lesson",
      description: "Lessons brings it back.",
      icon: PanelTopClose,
      run: hideLesson,
    },
  ];
  return <Menu label="Lesson menu" icon={Ellipsis} iconOnly items={items} />;
}
