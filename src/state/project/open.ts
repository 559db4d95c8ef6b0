import type { Project } from "../../project/project.ts";
import type { SavedView } from "../../project/view.ts";
import { restoreView } from "../view.ts";
import { holdIfHung } from "./hangs.ts";
import { dismissProjectNotices } from "./notices.ts";
import { useProject } from "./store.ts";
import { type Arrival, beginVisit, save } from "./visit.ts";

/**
 * The one way in for a project. What was open before stays saved. All is decided before the stores change,
 * so that no listener has to wait for another.
 */
export function openProject(
  { files, options, bundler }: Project,
  name: string,
  view: SavedView = {},
  arrival: Arrival = {},
): void {
  dismissProjectNotices();
  beginVisit({ name, files, options, bundler, view }, arrival);
  const holds = holdIfHung({ files, options, bundler });
  const packages = arrival.packages ?? new Map();
  useProject.setState(({ opened }) => ({
    name,
    files,
    options,
    bundler,
    packages,
    ...holds,
    opened: opened + 1,
  }));
  restoreView(view);
  if (arrival.keep) save();
}
