import { isJsonObject, type JsonObject } from "../../json.ts";
import { quoted } from "../../refusal.ts";
import { type ForeignFile, foreignFile, type ForeignProject, listOf } from "./foreign-project.ts";
import { fileNames, format, type Mapping, mapOptions, needless, oneOf, sourceMap } from "./option-mapping.ts";

const SHAKES = { "optimization.usedExports": true };

export const ROLLUP_OPTIONS: Mapping = {
  treeshake: oneOf({ false: { "optimization.usedExports": false }, true: SHAKES, recommended: SHAKES }),
  "output.dir": needless,
  "output.format": format,
  "output.sourcemap": sourceMap,
  "output.entryFileNames": fileNames("output.filename"),
  "output.chunkFileNames": fileNames("output.chunkFilename"),
  "output.assetFileNames": fileNames("output.assetModuleFilename"),
};

export function readRollup(json: JsonObject): ForeignProject {
  const files = listOf(json.modules, isJsonObject).map(({ name, code, isEntry }, index) =>
    foreignFile(name, code, index === 0 || isEntry),
  );
  const written = isJsonObject(json.options) ? json.options : {};
  const { options, dropped } = mapOptions(
    "output" in written ? written : { output: written },
    ROLLUP_OPTIONS,
  );
  const externals = [...bareRequests(files)].map(
    (request) => `Rollup leaves ${quoted(request)} external. Here it is a package to install.`,
  );
  return { source: "Rollup", files, options, dropped: [...dropped, ...externals] };
}

/** Found by pattern, which is enough for a note. */
function bareRequests(files: readonly ForeignFile[]): Set<string> {
  const matches = files.flatMap(({ text }) => [
    ...text.matchAll(/\b(?:from|import)[ (]{0,2}["']([\w@][\w@/.:-]{0,200})["']/g),
  ]);
  return new Set(matches.map((match) => match[1]!));
}
