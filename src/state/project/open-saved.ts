import type { SavedView } from "../../project/view.ts";
import { readView } from "../../project/link/saved-view.ts";
import { type Arrival, arrive } from "./visit.ts";
import type { SavedProject } from "../../project/saving/database.ts";

export function openSaved(
  { head, files }: SavedProject,
  arrival: Arrival = {},
  view: SavedView = head.view,
): void {
  arrive(
    { name: head.name, files, options: head.options, view: readView(view, files) },
    { ...arrival, stored: head },
  );
}
