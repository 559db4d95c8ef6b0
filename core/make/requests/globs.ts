// `import.meta.glob("./pages/*.js")` is an object with a row for each file that matches:
//
//   { "./pages/a.js": () => import("./pages/a.js") }          or with `eager`, as if it had been imported above:
//   { "./pages/a.js": _glob0 }                                 import * as _glob0 from "./pages/a.js";

import type * as t from "@babel/types";
import picomatch from "picomatch/posix";
import {
  globMatchesItself,
  ignoredSetting,
  noSuchFolder,
  unreadableArguments,
} from "../../diagnostics/request-problems.ts";
import { baseName, relativePath, relativeRequest, resolvePath } from "../../files/paths.ts";
import type { Piece } from "../../model/script.ts";
import { isRecord } from "../../options/option.ts";
import { freeName, keyOf, memberOf } from "../../syntax/identifiers.ts";
import { escapePath } from "../derived.ts";
import { recordOf } from "../scan/request-calls.ts";
import { literalsOf } from "./literals.ts";
import { compose, tableOf, type Scan } from "./pieces.ts";

interface Settings {
  readonly eager?: boolean;
  readonly import?: string;
  readonly query?: string | Record<string, unknown>;
  /** The old way to write `{ query: "?raw", import: "default" }`. */
  readonly as?: string;
  readonly base?: string;
  readonly exhaustive?: boolean;
  readonly caseSensitive?: boolean;
}

const SETTINGS = ["eager", "import", "query", "as", "base", "exhaustive", "caseSensitive"];

/** False if its arguments cannot be read. */
export function scanGlob(node: t.CallExpression, scan: Scan): boolean {
  const { code, found, finder } = scan;
  const [first, second = {}] = literalsOf(node.arguments, scan.codeFor) ?? [];
  const patterns = [first].flat();
  const settings = Object(second) as Settings;
  const texts = [...patterns, settings.import ?? "", settings.as ?? "", settings.base ?? ""];
  if (!texts.every((text) => typeof text === "string") || patterns.includes("") || !isRecord(second)) {
    found.warn(node, unreadableArguments("import.meta.glob", '"./pages/*.js", { eager: true }'));
    return false;
  }
  for (const key of Object.keys(settings))
    if (!SETTINGS.includes(key)) found.warn(node, ignoredSetting(`the option "${key}"`, SETTINGS));

  const files = findFiles(patterns as string[], settings, node, scan);
  if ([...files.values()].includes(finder.path))
    found.warn(node, globMatchesItself(`./${baseName(finder.path)}`));

  const { as, query = as ?? "", eager } = settings;
  const text =
    typeof query === "string" ? query : String(new URLSearchParams(query as Record<string, string>));
  const name = settings.import ?? (as === "raw" || as === "url" ? "default" : "*");
  const argument = node.arguments[0]!;
  const rows = [...files].map(([key, path]) => {
    const request = escapePath(relativeRequest(finder.directory, path)) + text.replace(/^(?=[^?])/, "?");
    return {
      key,
      record: {
        ...recordOf(eager ? "import" : "dynamic", request, node, argument),
        pattern: patterns.join(", "),
      },
    };
  });

  if (!eager) {
    const pick = name === "*" ? "" : `.then((exports) => ${memberOf("exports", name)})`;
    const loads = rows.map(({ key, record }): [string, Piece[]] => [
      key,
      ["() => ", { load: found.addRecord({ ...record, optional: true }) }, pick],
    ]);
    compose(scan, node, "context", [`${scan.semicolonBefore(node)}(`], tableOf(loads), [")"]);
    return true;
  }

  // Each value is a use of an import like any other, so it is shaken, hoisted and renamed as those are.
  const at = argument.start!;
  compose(scan, { start: node.start!, end: at }, "context", [`${scan.semicolonBefore(node)}({`]);
  rows.forEach(({ key, record }, index) => {
    const local = freeName(`_glob${found.records.length}_`, (taken) => code.includes(taken));
    scan.addImport(
      found.addRecord({ ...record, local, imported: name, ...(name === "*" && { whole: true }) }),
      node,
    );
    const prefix = `${index > 0 ? "," : ""}\n  ${keyOf(key)}: `;
    found.sites.push({ kind: "reference", start: at, end: at, local, use: "read", prefix });
  });
  compose(scan, { start: at, end: node.end! }, "context", ["\n})"]);
  return true;
}

/** The paths, by their keys. A key starts from the importer if every pattern does, and otherwise from the project's root. */
function findFiles(
  patterns: readonly string[],
  settings: Settings,
  node: t.Node,
  { finder, found }: Scan,
): Map<string, string> {
  const { context } = finder.build.options;
  const locate = (folder: string, from: string): string | undefined => {
    if (folder === "" || folder.startsWith("/")) return resolvePath(context, `./${folder}`);
    return /^\.\.?(?:\/|$)/.test(folder) ? resolvePath(from, folder) : finder.folderOf(folder);
  };
  const home = (settings.base && locate(settings.base, finder.directory)) || finder.directory;
  const paths = new Set<string>();
  const exclusions: ((path: string) => boolean)[] = [];

  for (const pattern of patterns) {
    const isNegated = pattern.startsWith("!");
    const whole = pattern.slice(Number(isNegated));
    // The folder is all that comes before the first part with a wildcard, or before the last part.
    const written = /^(?:(?:\\.|[^/*?[{(\\]|\((?![^/]*\|))*\/)*/.exec(whole)![0];
    const glob = whole.slice(written.length);
    const folder = locate(written.replace(/\\(.)/g, "$1"), home);
    const isMatch = picomatch(glob || "**", {
      dot: isNegated || settings.exhaustive,
      nocase: settings.caseSensitive === false,
    });

    if (isNegated) {
      const from = written === "" ? "/" : folder && folder.replace(/\/?$/, "/");
      if (from)
        exclusions.push(
          (path) => (written === "" || path.startsWith(from)) && isMatch(path.replace(from, "")),
        );
    } else if (!folder || !finder.isFolder(folder)) {
      found.warn(node, noSuchFolder(written));
    } else {
      const walk = {
        isDeep: /\/|\*\*/.test(glob),
        takesHidden: settings.exhaustive,
        warn: found.warn.bind(found, node),
      };
      for (const file of finder.filesIn(folder, walk))
        if (glob && isMatch(file)) paths.add(resolvePath(folder, `./${file}`));
    }
  }

  const isRelative = settings.base !== undefined || patterns.every((pattern) => /^[.!]/.test(pattern));
  const keyFor = (path: string): string =>
    isRelative ? relativeRequest(home, path) : relativePath(context, path).replace(/^(?!\.\.\/)/, "/");
  const kept = [...paths].filter((path) => !exclusions.some((excludes) => excludes(path)));
  return new Map(kept.sort().map((path) => [keyFor(path), path]));
}
