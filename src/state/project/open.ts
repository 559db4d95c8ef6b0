import { restoreView } from "../view.ts";
import type { SavedView } from "../../project/view.ts";
import type { Project } from "../../project/project.ts";
import { useProject } from "./store.ts";

/** Opens a project as a new one. What was open before stays saved. */
export function openProject(project: Project, name: string, view: SavedView = {}): void {
  const opened = useProject.getState().opened + 1;
  useProject.setState({ ...project, name, opened, packages: new Map(), held: false, runHeld: false });
  restoreView(view);
}
