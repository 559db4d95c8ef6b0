import { readBundler } from "./bundler-choice.ts";
import { confineOptions } from "./confine-options.ts";
import { isJsonObject, parseJsonFile } from "./json.ts";
import { checkPath } from "./paths.ts";
import type { Project, ProjectFiles } from "./project.ts";

/** Where a project's options and its bundler go when it becomes plain files, in a zip or on a disk. */
export const OPTIONS_FILE = "glasspack.options.json";

/** The project as files alone. A file of its own with that name is never replaced. */
export function withOptionsFile(project: Project): ProjectFiles {
  const { files, options, bundler } = project;
  if (!hasSettings(project) || losesSettings(project)) return files;
  return new Map([
    ...files,
    [OPTIONS_FILE, `${JSON.stringify({ version: 1, options, bundler }, null, 2)}\n`],
  ]);
}

function hasSettings({ options, bundler }: Project): boolean {
  return Object.keys(options).length > 0 || bundler !== undefined;
}

/** Whether its options and its bundler have no place among its files. */
export function losesSettings(project: Project): boolean {
  return hasSettings(project) && checkPath(OPTIONS_FILE, project.files.keys()) !== null;
}

/** The reverse of `withOptionsFile`. `dropped` names the options that were not safe to take. */
export function takeOptionsFile(files: ProjectFiles): Project & { readonly dropped: readonly string[] } {
  const data = files.get(OPTIONS_FILE);
  if (data === undefined) return { files, options: {}, dropped: [] };
  const json = parseJsonFile(data);
  if (!isJsonObject(json) || json.version !== 1 || !isJsonObject(json.options)) {
    return { files, options: {}, dropped: [`${OPTIONS_FILE}: it is not a version 1 options file.`] };
  }
  const rest = new Map(files);
  rest.delete(OPTIONS_FILE);
  const bundler = readBundler(json.bundler);
  return { files: rest, ...confineOptions(json.options), ...(bundler && { bundler }) };
}
