import { lessonIdIn } from "../../project/link/lesson-link.ts";
import { type DecodedLink, readOwnLink } from "../../project/link/read-link.ts";
import { finishInTasks } from "../../project/slices.ts";
import { notifyAboutProject } from "./notices.ts";
import { openProject } from "./open.ts";
import type { Arrival } from "./visit.ts";

/** `decodeLink`, and lessons' short links too. All but our own reader load only when they are needed. */
export async function readLink(text: string): Promise<DecodedLink> {
  const lesson = lessonIdIn(text);
  if (lesson !== null) return (await import("../../project/lesson/course.ts")).readLessonLink(lesson);
  return (
    (await finishInTasks(readOwnLink(text))) ??
    (await import("../../project/link/foreign/read-foreign-link.ts")).readForeignLink(text)
  );
}

export function openLink(link: DecodedLink, arrival: Arrival = {}, knownAs?: string): void {
  const isOurs = link.source === "Glasspack";
  const name = knownAs ?? link.name ?? (isOurs ? "From a link" : `From ${link.source}`);
  openProject(link, name, link.view, arrival);
  const opened = isOurs ? "Opened the link." : `Opened a link from the ${link.source} playground.`;
  if (link.dropped.length > 0) {
    notifyAboutProject({ tone: "warning", message: `${opened} Not carried over:`, details: link.dropped });
  }
  const { onlyInConfig: details = [] } = link;
  if (details.length > 0) {
    const message = `${opened} ${link.source} gets every option, through its config file. Other bundlers go without:`;
    notifyAboutProject({ tone: "info", message, details });
  } else if (!isOurs && link.dropped.length === 0) notifyAboutProject({ tone: "info", message: opened });
}
