import { SCRIPT_EXTENSIONS } from "../../../core/options/resolve-options.ts";
import { isJsonObject } from "../json.ts";
import { tidyPath } from "../paths.ts";
import type { Project } from "../project.ts";

/** The one file that a project's own bundler starts from: that of the first entry, or else src/index.* or index.*. */
export function entryOf({ files, options: { entry } }: Project): string | undefined {
  let request = entry;
  while (Array.isArray(request) || isJsonObject(request))
    request = Array.isArray(request) ? request.at(-1) : (request.import ?? Object.values(request)[0]);
  const path = typeof request === "string" ? tidyPath(request) : undefined;
  return (path === undefined ? ["src/index", "index"] : [path, `${path}/index`])
    .flatMap((stem) => ["", ...SCRIPT_EXTENSIONS].map((extension) => stem + extension))
    .find((candidate) => files.has(candidate));
}
