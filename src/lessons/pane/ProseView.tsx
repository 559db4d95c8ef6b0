import { Code, ExternalLink, LocateFixed, Pencil } from "lucide-react";
import { createElement, type MouseEvent, type ReactElement, type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import type { Origin } from "../../../core/trace/origins.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { showRegion } from "../../state/regions.ts";
import { useView } from "../../state/view.ts";
import { notifyAboutProject } from "../../state/project/notices.ts";
import { useProject } from "../../state/project/store.ts";
import type { Prose, ProseNode, Target } from "../../project/lesson/prose.ts";
import type { Lesson } from "../../project/lesson/read-lesson.ts";
import { showGlossary } from "../glossary/GlossaryDialog.tsx";
import { GLOSSARY } from "../../project/lesson/glossary.ts";
import { showMomentOf, useIsShown } from "../show-moment.ts";

const CoreSource = lazyComponent(() => import("../../ui/code/CoreSource.tsx"), "CoreSource");

export interface ProseViewProps {
  readonly prose: Prose;
  readonly lesson: Lesson;
}

export function ProseView({ prose, lesson }: ProseViewProps): ReactElement {
  function draw(node: ProseNode, key: number): ReactNode {
    if (typeof node === "string") return node;
    const children = node.children.length > 0 ? node.children.map(draw) : undefined;
    if (node.tag !== "link") return createElement(node.tag, { key }, children);
    return (
      <LessonLink key={key} target={node.target} lesson={lesson}>
        {children}
      </LessonLink>
    );
  }
  return <>{prose.map(draw)}</>;
}

export interface LessonLinkProps {
  readonly target: Target;
  readonly lesson: Lesson;
  readonly children: ReactNode;
}

export function LessonLink({ target, lesson, children }: LessonLinkProps): ReactElement {
  const moment = target.to === "moment" ? lesson.moments[target.name]! : null;
  const shown = useIsShown(moment);
  if (target.to === "core") return <CoreLink origin={target}>{children}</CoreLink>;
  if (target.to === "web") {
    return (
      <a href={target.url} title={target.url} target="_blank" rel="noopener noreferrer">
        {children}
        <ExternalLink aria-hidden />
      </a>
    );
  }
  const title = {
    moment: moment?.touch ? `Add a comment to ${moment.touch}` : "Go to this moment",
    file: "Open this file",
    term: target.to === "term" ? GLOSSARY[target.term].replaceAll("`", "") : "",
  }[target.to];

  async function follow(event: MouseEvent): Promise<void> {
    event.preventDefault();
    if (target.to === "term") showGlossary(target.term);
    else if (target.to === "file") openFile(target.path);
    else if (target.to === "moment" && (await showMomentOf(lesson, target.name))) showRegion("panels");
  }

  // A link and not a button, which could not wrap across lines. In a new tab it opens this same project.
  return (
    <a
      href={location.hash}
      className={`lesson-${target.to}`}
      title={title}
      aria-current={shown && "step"}
      onClick={follow}
    >
      {moment && (moment.touch ? <Pencil aria-hidden /> : <LocateFixed aria-hidden />)}
      {children}
    </a>
  );
}

function CoreLink({
  origin,
  children,
}: {
  readonly origin: Origin;
  readonly children: ReactNode;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);
  function open(event: MouseEvent): void {
    event.preventDefault();
    setOpen(true);
  }
  const source = (
    <Boundary name="The source">
      <CoreSource origin={origin} onClose={() => setOpen(false)}>
        This is Glasspack's own source. The marked function does the same job.
      </CoreSource>
    </Boundary>
  );
  return (
    <>
      <a href={location.hash} className="lesson-core" title={`Read it in ${origin.file}`} onClick={open}>
        <Code aria-hidden />
        {children}
      </a>
      {isOpen && createPortal(source, document.body)}
    </>
  );
}

function openFile(file: string): void {
  const { files, packages } = useProject.getState();
  if (!files.has(file) && !packages.has(file))
    return void notifyAboutProject({ tone: "warning", message: `The project has no file ${file}.` });
  useView.setState({ file });
  showRegion("source");
}
