import { isAbsolute, relativePath, relativeRequest } from "../../../core/files/paths.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { NodeLike } from "./adapter.ts";

/** A bundler's name for a module, as Glasspack's ids are written. A plugin marks a module of its own with "\0". */
export function moduleIdOf(name: string): string {
  if (name.startsWith("\0")) return `\\0${moduleIdOf(name.slice(1))}`;
  return isAbsolute(name) ? relativeRequest(CONTEXT, name) : name;
}

/** The file of the project's that an absolute path names, from the project's root. */
export function projectFileAt(fs: NodeLike["fs"], path: string): string | null {
  if (!path.startsWith(`${CONTEXT}/`) || path.includes("\0")) return null;
  const found = [path, path.replace(/[?#].*/s, "")].find(
    (one) => fs.existsSync(one) && fs.statSync(one).isFile(),
  );
  return found === undefined ? null : relativePath(CONTEXT, found);
}
