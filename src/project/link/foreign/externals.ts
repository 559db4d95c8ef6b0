// Rollup and its kin leave an import in the output where Glasspack would report it. Options are data here, so each
// such request is listed. They are found by their look: a false match only names an external that is never asked for.

import { isJsonObject, type JsonObject, parseJson } from "../../json.ts";
import type { ForeignFile } from "./foreign-project.ts";
import { isStringRecord } from "./option-mapping.ts";

const REQUEST = /\b(?:from|import|require)\s{0,20}(?:\(\s{0,20})?["']([^"'\s!]{1,200})["']/g;

export function isBare(request: string): boolean {
  return !/^[./#]/.test(request);
}

/** Whether it names a package that the project neither holds nor depends on. */
export function isUnresolved(request: string, files: readonly ForeignFile[]): boolean {
  if (!isBare(request)) return false;
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(request)![0];
  const manifest = parseJson(files.find(({ path }) => path === "package.json")?.text ?? "");
  const isDeclared =
    isJsonObject(manifest) &&
    isJsonObject(manifest.dependencies) &&
    Object.hasOwn(manifest.dependencies, name);
  const isHeld = ({ path, text }: ForeignFile): boolean =>
    path.includes(`node_modules/${name}`) || (path === "tsconfig.json" && text.includes(`"${name}`));
  return !isDeclared && !files.some(isHeld);
}

export interface ExternalRules {
  isExternal(request: string): boolean;
  /** For a classic script: the global that holds each request. */
  readonly globals?: unknown;
}

/** `options` with the externals that the sources ask for, reached in the way that suits their format. */
export function withExternals(
  options: JsonObject,
  files: readonly ForeignFile[],
  { isExternal, globals }: ExternalRules,
): JsonObject {
  const aliases = Object.keys((isJsonObject(options.resolve) && options.resolve.alias) || {});
  const sources = files.filter(({ path }) => !/^\w+\.config\.[jt]s$/.test(path));
  const requests = new Set(
    sources.flatMap(({ text }) => [...text.matchAll(REQUEST)].map((match) => match[1]!)),
  );
  const externals = [...requests]
    .filter((request) => !aliases.some((alias) => `${request}/`.startsWith(`${alias}/`)))
    .filter((request) => request.startsWith("node:") || isExternal(request))
    .map((request) =>
      isStringRecord(globals) && Object.hasOwn(globals, request) && !keepsRequests(options)
        ? { [request]: globals[request] }
        : request,
    );
  return externals.length > 0 ? { ...options, externals } : options;
}

function keepsRequests({ output }: JsonObject): boolean {
  return (
    isJsonObject(output) &&
    (output.module === true || (isJsonObject(output.library) && output.library.type !== "var"))
  );
}
