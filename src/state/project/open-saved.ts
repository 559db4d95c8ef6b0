import type { SavedView } from "../../project/view.ts";
import { readView } from "../../project/link/saved-view.ts";
import { openProject } from "./open.ts";
import type { Arrival } from "./visit.ts";
import type { SavedProject } from "../../project/saving/database.ts";

export function openSaved(
  { head, files }: SavedProject,
  arrival: Arrival = {},
  view: SavedView = head.view,
): void {
  const project = { files, options: head.options, bundler: head.bundler };
  openProject(project, head.name, readView(view, files), { ...arrival, stored: head });
}
