// `require.context("./icons", false, /\.svg$/)` bundles the files of a folder, and gives a `require` for just those.

import type * as t from "@babel/types";
import {
  ignoredSetting,
  noSuchFolder,
  statefulPattern,
  unreadableArguments,
} from "../../diagnostics/request-problems.ts";
import { relativeRequest } from "../../files/paths.ts";
import type { RawImportRecord } from "../../model/import-record.ts";
import type { Piece } from "../../model/script.ts";
import type { ResolveOptions } from "../../options/resolve-options.ts";
import { recordOf } from "../scan/request-calls.ts";
import { passes, type Filters } from "./computed.ts";
import { literalsOf } from "./literals.ts";
import { compose, tableOf, type Scan } from "./pieces.ts";

interface Settings extends Filters {
  readonly recursive?: boolean;
  readonly regExp?: RegExp;
  readonly mode?: string;
  readonly chunkName?: string;
}

const SETTINGS = ["recursive", "regExp", "include", "exclude", "mode", "chunkName", "exports"];

const MODES = new Map<string, Pick<RawImportRecord, "kind" | "mode">>([
  ["sync", { kind: "require" }],
  ["weak", { kind: "require", mode: "weak" }],
  ["lazy", { kind: "dynamic" }],
  ["lazy-once", { kind: "dynamic", mode: "lazy-once" }],
  ["eager", { kind: "dynamic", mode: "eager" }],
  ["async-weak", { kind: "dynamic", mode: "weak" }],
]);

/** `import.meta.webpackContext` takes as an object what `require.context` takes in order. False if it cannot be read. */
export function scanContext(node: t.CallExpression, name: string, scan: Scan): boolean {
  const { found, finder } = scan;
  const [request, ...rest] = literalsOf(node.arguments, scan.codeFor) ?? [];
  const isListed = name === "require.context";
  const settings: Settings = isListed
    ? { recursive: rest[0], regExp: rest[1], mode: rest[2] }
    : Object(rest[0]);
  const { recursive = true, regExp = /^\.\/.*$/, mode = "sync", include, exclude, chunkName } = settings;
  const how = MODES.get(mode);
  if (
    typeof request !== "string" ||
    !how ||
    ![regExp, include ?? regExp, exclude ?? regExp].every((each) => each instanceof RegExp)
  ) {
    found.warn(
      node,
      unreadableArguments(
        name,
        isListed ? '"./icons", true, /\\.svg$/, "sync"' : '"./icons", { regExp: /\\.svg$/ }',
      ),
    );
    return false;
  }
  for (const key of Object.keys(settings))
    if (!SETTINGS.includes(key)) found.warn(node, ignoredSetting(`the option "${key}"`, SETTINGS));

  const [, loaders = "", written = "", query = ""] = /^(.*!)?([^?]*?)\/?(\?.*)?$/s.exec(request)!;
  const folder = finder.folderOf(written);
  const isStateful = regExp.global || regExp.sticky;
  if (!folder || isStateful) found.warn(node, folder ? statefulPattern() : noSuchFolder(written));
  const walk = { isDeep: recursive, warn: found.warn.bind(found, node) };
  const { context, resolve } = finder.build.options;
  const keys = (folder && !isStateful ? finder.filesIn(folder, walk) : [])
    .filter((file) => passes(`${folder}/${file}`, settings))
    .flatMap((file) => spellingsOf(`./${file}`, resolve))
    .filter((key) => regExp.test(key));

  const details = {
    ...how,
    optional: true,
    pattern: `${loaders}${written}/*`,
    ...(chunkName && { chunkName }),
  } as const;
  const rows = [...new Set(keys)].sort().map((key): [string, Piece[]] => {
    const whole = loaders + written + key.slice(1) + query;
    const record = found.addRecord({ ...recordOf(how.kind, whole, node, node.arguments[0]!), ...details });
    return [key, ["[", { idOf: record }, ", () => ", { load: record }, "]"]];
  });
  const id = [
    folder ? relativeRequest(context, folder) : written,
    mode,
    recursive && "recursive",
    regExp.source,
  ];
  const ending = `, ${JSON.stringify(id.filter(Boolean).join(" "))}${how.kind === "dynamic" ? ", true" : ""})`;
  compose(scan, node, "context", [{ helper: "contextOf" }, "("], tableOf(rows), [ending]);
  return true;
}

/** Each way to ask for a file is a key: "./a/index.js" is also "./a/index", "./a/" and "./a". */
function spellingsOf(key: string, { extensions, mainFiles }: ResolveOptions): string[] {
  const spellings = [
    key,
    ...extensions.flatMap((each) => (key.endsWith(each) ? key.slice(0, -each.length) : [])),
  ];
  const main = mainFiles.find((name) => spellings.at(-1)!.endsWith(`/${name}`));
  const folder = main && spellings.at(-1)!.slice(0, -main.length - 1);
  return folder ? [...spellings, `${folder}/`, folder] : spellings;
}
