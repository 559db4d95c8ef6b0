import type { ReactElement } from "react";
import { useProject } from "./store.ts";

export function ProjectMenu(): ReactElement {
  return <span className="truncate">{useProject((project) => project.name)}</span>;
}
