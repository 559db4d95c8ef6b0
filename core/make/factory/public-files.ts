import { resolvePath } from "../../files/paths.ts";
import type { Build } from "../../model/build.ts";
import { readingsOf } from "../../model/request.ts";

type Project = Pick<Build, "options" | "files">;

/** The file that an address such as "/logo.svg" means: one in public/, or else one from the project's root. */
export function findServed(url: string, project: Project): string | undefined {
  return findIn("public", url, project) ?? findIn(".", url, project);
}

/** "/logo.svg" as a request for public/logo.svg, if there is that file. */
export function throughPublic(request: string, options: Project["options"], files: Project["files"]): string {
  const isPublic = /^\/(?!\/)/.test(request) && findIn("public", request, { options, files }) !== undefined;
  return isPublic ? resolvePath(options.context, "public") + request : request;
}

function findIn(folder: string, url: string, { options, files }: Project): string | undefined {
  const path = resolvePath(options.context, folder + resolvePath("/", readingsOf(url, true)[0]!.path));
  return files.kindOf(path) === "file" ? path : undefined;
}
