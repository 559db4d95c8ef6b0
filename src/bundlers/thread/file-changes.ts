import type { FileData, ProjectFiles } from "../../project/project.ts";

/** What turns `before` into `after`. Null deletes. */
export function fileChanges(before: ProjectFiles, after: ProjectFiles): [string, FileData | null][] {
  const changes: [string, FileData | null][] = [];
  for (const path of before.keys()) if (!after.has(path)) changes.push([path, null]);
  for (const [path, data] of after) if (before.get(path) !== data) changes.push([path, data]);
  return changes;
}
