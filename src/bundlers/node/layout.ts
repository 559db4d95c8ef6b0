// A toolchain and a project each have their own packages, which npm would have put in one node_modules.
// The toolchain's go in /node_modules, above the project, where neither can take the other's place.

import type { Volume } from "memfs";
import { directoryOf } from "../../../core/files/paths.ts";
import { isJsonObject, parseJsonFile } from "../../project/json.ts";
import type { FileData } from "../../project/project.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";

export interface Layout {
  /** The bundler's package. It wins over a copy that the project has. */
  readonly bundler: string;
  /** The folders of the toolchain's packages that lie among the project's, with a link from their usual place. */
  readonly moved: readonly string[];
}

/** webpack hashes the path of a module's loaders into its id, so these must lie where npm would put them. */
const NAMED_IN_OUTPUT =
  /^node_modules\/((?:@[^/]+\/)?[^/]*(?:loader|(?:webpack|extract)-plugin))\/package\.json$/;

/** `volume` holds the project already. The paths of `files` start with "node_modules/". */
export function layOut(
  volume: InstanceType<typeof Volume>,
  bundler: string,
  files: ReadonlyMap<string, FileData>,
): Layout {
  for (const [path, data] of files) {
    volume.mkdirSync(directoryOf(`/${path}`), { recursive: true });
    volume.writeFileSync(`/${path}`, data);
  }

  const manifest = parseJsonFile(files.get(`node_modules/${bundler}/package.json`) ?? "{}");
  const own = isJsonObject(manifest) && isJsonObject(manifest.dependencies) ? manifest.dependencies : {};
  const moved: string[] = [];
  for (const path of files.keys()) {
    const name = NAMED_IN_OUTPUT.exec(path)?.[1];
    const [from, to] = [`/node_modules/${name}`, `${CONTEXT}/node_modules/${name}`];
    if (name === undefined || name in own || volume.existsSync(to)) continue;
    volume.mkdirSync(directoryOf(to), { recursive: true });
    volume.renameSync(from, to);
    volume.symlinkSync(to, from);
    moved.push(to);
  }
  return { bundler, moved };
}

/** A tool looks among the toolchain's packages first, and then for a peer, such as "vue", among the project's. */
export function searchFrom({ bundler, moved }: Layout, request: string, directory: string): string[] {
  if (`${request}/`.startsWith(`${bundler}/`)) return ["/"];
  if (/^[./#]|^file:/.test(request)) return [directory];
  if (moved.some((folder) => `${directory}/`.startsWith(`${folder}/`)))
    return [directory.slice(CONTEXT.length), CONTEXT];
  return directory.startsWith("/node_modules/") ? [directory, CONTEXT] : [directory];
}
