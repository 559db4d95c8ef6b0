import fs from "node:fs";
import { join, resolve, sep } from "node:path";
import { CONFIG_FILES } from "../../core/config/config-files.ts";
import { isPageFile } from "../../core/files/decode.ts";
import { InputFiles } from "../../core/files/input-files.ts";
import { findDefaultEntry } from "../../core/options/entry.ts";
import { splitPackageRequest } from "../../core/model/request.ts";
import type { ProjectOptions } from "../project/project.ts";
import { isFile, pathWithin, readPackageJson, STARTED_IN } from "./folder.ts";
import { findInstalled } from "./needed-packages.ts";

/**
 * The options with an entry added where the compiler would find none, or where `--entry` names one.
 * A published package has no index file to start from, but its package.json says where it starts.
 */
export function withEntry(folder: string, options: ProjectOptions, flag: string | undefined): ProjectOptions {
  if (flag !== undefined)
    return { ...options, entry: requestFor(folder, flag) ?? missingRequest(folder, flag) };
  const found = findDefaultEntry(folder.replaceAll(sep, "/"), new InputFiles(fs))?.main![0];
  // A package's index.html is its demonstration, so package.json comes before that.
  const hasOwn =
    options.entry !== undefined ||
    CONFIG_FILES.some((name) => isFile(join(folder, name))) ||
    (found !== undefined && !isPageFile(found));
  if (hasOwn) return options;
  const { module, main } = readPackageJson(folder);
  const entry = [module, main]
    .map((field) => typeof field === "string" && !field.includes(".config.") && requestFor(folder, field))
    .find(Boolean);
  return entry ? { ...options, entry } : options;
}

/** "lib/a" as "./lib/a", if there is such a file; without the dot it would name a package. */
function requestFor(folder: string, name: string): string | undefined {
  // The shell completes paths from the current folder, so those are understood too.
  const path = [resolve(folder, name), resolve(STARTED_IN, name)].find((stem) =>
    ["", ".js", ".ts", "/index.js"].some((ending) => isFile(stem + ending)),
  );
  return path && `./${pathWithin(folder, path)}`;
}

/** "src/main.js" is meant as a file even where there is none, unless "src" is a package. */
function missingRequest(folder: string, name: string): string {
  const path = name.replaceAll("\\", "/");
  const first = splitPackageRequest(path).name;
  const isFileName = /\.(?:[cm]?[jt]sx?|html?|css|json)$/.test(path) || fs.existsSync(join(folder, first));
  return /^\w[^:!]*$/.test(path) && isFileName && !findInstalled(first, folder) ? `./${path}` : name;
}
