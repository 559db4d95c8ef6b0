// The page that a build's output runs in.

import { decodeText, isPageFile } from "../../../core/files/decode.ts";
import { baseName } from "../../../core/files/paths.ts";
import type { Entrypoint } from "../../../core/model/asset.ts";
import type { Build } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { watchedIn } from "../../project/watched.ts";
import { addressOf } from "../../sandbox/program.ts";

const BLANK_PAGE = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Program</title>';
const TEMPLATES = ["index.html", "src/index.html", "public/index.html"];
const LOADING_TAG =
  /<script\b[^>]*?\ssrc\s*=\s*["']?([^\s"'?>]*)[^>]*>\s*<\/script\s*>|<link\b[^>]*?\shref\s*=\s*["']?([^\s"'?>]*)[^>]*>/gi;

const LOADERS: Readonly<Record<string, string>> = {
  amd: "AMD, which needs a loader such as RequireJS",
  system: "a SystemJS module, which needs that loader",
};

function canRun({ format }: Entrypoint): boolean {
  return format === undefined || !(format in LOADERS);
}

/** A sentence for each entry that cannot be started. */
export function obstaclesToRunning({ entrypoints }: Pick<Build, "entrypoints">): string[] {
  return entrypoints
    .filter((entry) => !canRun(entry))
    .map(
      ({ scripts, format }) =>
        `${scripts.at(-1)} was not run: it is ${LOADERS[format!]}. The Preview runs scripts, UMD, ES modules and CommonJS, so choose one of those formats to see it run.`,
    );
}

/** The emitted page, or else one that loads each entry. */
export function pageOf(build: Build): string {
  // A page with another name is shown only if it was an entry.
  const isEntry = build.trace.some((step) => step.kind === "add-entry" && isPageFile(step.module));
  const emitted = (
    build.assets.find(({ filename }) => filename === "index.html") ??
    build.assets.find(({ filename }) => isEntry && isPageFile(filename))
  )?.source;
  if (emitted !== undefined)
    return typeof emitted === "string" ? emitted : decodeText(emitted, "index.html").text;
  const entries = build.entrypoints.filter(canRun);
  const styles = entries.flatMap((entry) =>
    entry.styles.map((path) => `<link rel="stylesheet" href="${addressOf(path)}">`),
  );
  const scripts = entries.flatMap(({ scripts: paths, format }) =>
    format === undefined
      ? paths.map((path) => `<script src="${addressOf(path)}"></script>`)
      : paths
          .slice(-1)
          .map(
            (path) =>
              `<script${format === "module" ? ' type="module"' : ""} src="${addressOf(path)}"></script>`,
          ),
  );
  return [ownPageOf(build) ?? BLANK_PAGE, ...new Set(styles), "<body>", ...new Set(scripts)].join("");
}

/** Most bundlers write no page, and the program still needs the project's. It loses its tags for an entry's source or output. */
function ownPageOf({ bundler, files, entrypoints, trace }: Build): string | undefined {
  const page = watchedIn({ bundler }) ? TEMPLATES.map((path) => files.get(path)).find(Boolean) : undefined;
  if (page === undefined) return undefined;
  const { entries, modules } = finalStateFor(trace);
  const replaced = new Set(
    [
      ...entries.flatMap(({ module }) => modules.get(module)?.file ?? []),
      ...entrypoints.flatMap(({ scripts, styles }) => [...scripts, ...styles]),
    ].map((path) => baseName(path)),
  );
  return (typeof page === "string" ? page : decodeText(page, "index.html").text).replace(
    LOADING_TAG,
    (tag, src?: string, href?: string) => {
      const address = src ?? href ?? "";
      return !address.includes("//") && replaced.has(baseName(address)) ? "" : tag;
    },
  );
}
