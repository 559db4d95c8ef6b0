// The way in to this folder, for a module that asks for more than fixed requests: a computed one, a context, a glob,
// a URL, a worker or AMD.

import type { PathMapping, ResolvedFile } from "../../model/resolution.ts";
import type { Script } from "../../model/script.ts";
import type { LoadBuild } from "../loaded-source.ts";
import { scanScript, type MinifyParts, type Source } from "../scan/scan.ts";
import type { ScanSettings } from "../scan/scanner.ts";
import { AmdScanner } from "./amd-scanner.ts";
import { FileFinder, type Reliance } from "./find-files.ts";
import { RequestScanner } from "./request-scanner.ts";

interface Asker {
  readonly resolved: ResolvedFile;
  readonly build: LoadBuild;
  readonly draft: Reliance;
  readonly paths?: PathMapping;
}

export function scanUnusual(
  source: Source,
  plain: ScanSettings,
  { resolved, build, draft, paths }: Asker,
  minify?: MinifyParts,
): Script {
  const { code, ast } = source;
  const settings = { ...plain, resolved, finder: new FileFinder(resolved.path, build, draft, paths) };
  const walk: Source["walk"] = (top, dialect) => {
    const first = new RequestScanner(code, top, dialect, settings).scan(ast.program);
    const { asksForDefine, usesDefine, usesRequire, passesRequire } = first.amd;
    // UMD that has a branch for CommonJS takes that one.
    const isAmd =
      usesDefine || (asksForDefine && !first.globals.has("module") && !first.globals.has("exports"));
    if (!isAmd && !usesRequire) return first;
    const habits = { isAmd, isGuarded: asksForDefine, passesRequire };
    const second = new AmdScanner(code, top, dialect, settings, habits).scan(ast.program);
    return isAmd || second.isNeeded ? second : first;
  };
  return scanScript({ ...source, walk }, plain, minify);
}
