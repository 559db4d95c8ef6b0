import { BookA, Ellipsis, Link, PanelTopClose, RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { Menu, type MenuItem } from "../../app/controls/Menu.tsx";
import { notify } from "../../app/notices.ts";
import { copyText } from "../../project/share/clipboard.ts";
import { useProject } from "../../project/store.ts";
import { courseLesson } from "../course/course.ts";
import { openLesson } from "../course/open-lesson.ts";
import { recordProgress } from "../course/progress.ts";
import { showGlossary } from "../glossary/store.ts";
import { shortLink } from "../short-link.ts";
import { useLessonView } from "../store.ts";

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
      label: "Hide the lesson",
      description: "Lessons brings it back.",
      icon: PanelTopClose,
      run: hideLesson,
    },
  ];
  return <Menu label="Lesson menu" icon={Ellipsis} iconOnly items={items} />;
}
