// The published bundlers start from scripts, and know nothing of what Vite's projects take for granted. Like the
// survey, this runs on the page's thread, so it goes by patterns.

import { isPageFile } from "../../../core/files/decode.ts";
import type { InputFiles } from "../../../core/files/input-files.ts";
import { directoryOf, relativeRequest, resolvePath } from "../../../core/files/paths.ts";
import type { CompilerOptions } from "../../../core/options/compiler-options.ts";
import { findTemplate } from "../../../core/options/entry.ts";
import { defineEnv, envOf } from "../../../core/options/env.ts";
import { normaliseOptions } from "../../../core/options/normalise-options.ts";
import { isJsonObject, type JsonObject } from "../json.ts";
import type { Project } from "../project.ts";
import { inputFilesOf } from "./input-files.ts";
import { survey } from "./survey.ts";

const SCRIPT =
  /<!--[^]*?-->|<script\b(?=[^>]*\stype\s*=\s*["']?module\b)(?:[^>]*\ssrc\s*=\s*["']?([^\s"'?#>]+))?/gi;
const ANY_SCRIPT = /<!--[^]*?-->|<script\b[^>]*\ssrc\s*=\s*["']?([^\s"'?#>]+)/gi;

/**
 * The project with each page's module scripts as entries in its place, and with options for `import.meta.env` and
 * for imports from public/. `together`: whether an entry may be several modules.
 */
export function withoutPageEntries(
  project: Project,
  together: boolean,
): { project: Project; dropped: string[] } {
  const files = inputFilesOf(project.files);
  const { options } = normaliseOptions(project.options, files);
  const { context } = options;
  const dropped = new Set<string>();

  const scriptsOf = (request: string): string[] => {
    const page = resolvePath(context, request);
    return [...files.read(page).decoded.text.matchAll(SCRIPT)].flatMap(([tag, source]) => {
      if (tag.startsWith("<!--") || source?.includes("//")) return [];
      if (source) return relativeRequest(context, pathIn(page, source, context));
      dropped.add(
        `${request}: only Glasspack bundles a script that is written in the page. Move it to a file.`,
      );
      return [];
    });
  };
  const entries = Object.entries(options.entry).flatMap(([name, requests]): [string, string[]][] => {
    if (!requests.some(isPageFile)) return [[name, [...requests]]];
    const scripts = requests.flatMap((request) => (isPageFile(request) ? scriptsOf(request) : request));
    if (together) return scripts.length > 0 ? [[name, scripts]] : [];
    return scripts.map((script, index) => [index === 0 ? name : `${name}${index + 1}`, [script]]);
  });

  const added: Record<string, unknown> = {};
  const objectIn = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});
  if (Object.values(options.entry).flat().some(isPageFile) && entries.length > 0)
    added.entry = Object.fromEntries(entries.map(([name, list]) => [name, list.length > 1 ? list : list[0]]));

  const { mentions } = survey({ ...options, entry: Object.fromEntries(entries) }, files);
  if (mentions("import.meta.env")) {
    // Some of them put the code in as it is, where an object could be taken for a block.
    const env = Object.entries(defineEnv(envOf(options, files))).map(([name, code]) => [
      name,
      code.replace(/^\{.*/s, "($&)"),
    ]);
    added.define = { ...Object.fromEntries(env), ...objectIn(project.options.define) };
  }
  const aliases = [...project.files.keys()]
    .filter((path) => path.startsWith("public/"))
    .map((path) => [path.slice("public".length), `./${path}`] as const)
    .filter(([url]) => ["'", '"'].some((mark) => mentions(`from ${mark}${url}${mark}`)));
  const resolve = objectIn(project.options.resolve);
  if (aliases.length > 0)
    added.resolve = { ...resolve, alias: { ...Object.fromEntries(aliases), ...objectIn(resolve.alias) } };

  if (added.entry)
    dropped.add(
      "The page: only its module scripts are built. The Preview serves public/ and its other files from the project.",
    );
  else
    for (const script of otherScriptsOfTemplate(options, files))
      dropped.add(`The page: ${script} is no entry, so only Glasspack builds it. Import it from an entry.`);
  if (mentions(/\?(?:raw|url|inline)["']/))
    dropped.add("?raw, ?url and ?inline: the made config gives them no meaning.");
  if (mentions(/\.module\.css["']/))
    dropped.add("CSS modules: of the made configs, only esbuild's and webpack's export class names.");
  return {
    project: { ...project, options: { ...project.options, ...(added as JsonObject) } },
    dropped: [...dropped],
  };
}

/** The project's scripts that the template loads, beside the entries and their output. */
function otherScriptsOfTemplate(options: CompilerOptions, files: InputFiles): string[] {
  const { context, entry, output } = options;
  const page = findTemplate(options, files);
  if (page === undefined) return [];
  const known = [
    `${output.path}/`,
    ...Object.values(entry)
      .flat()
      .map((request) => resolvePath(context, request)),
  ];
  return [...files.read(page).decoded.text.matchAll(ANY_SCRIPT)].flatMap(([, source]) => {
    if (!source) return [];
    const path = pathIn(page, source, context);
    return files.kindOf(path) === "file" && !known.some((start) => path.startsWith(start)) ? source : [];
  });
}

function pathIn(page: string, source: string, context: string): string {
  return resolvePath(source[0] === "/" ? context : directoryOf(page), `./${source}`);
}
