import { isAbsolute, relative, sep } from "node:path";

/** Whether `path` is `folder` or lies under it. Both must have had their symbolic links followed. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
