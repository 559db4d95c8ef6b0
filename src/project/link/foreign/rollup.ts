import { Code, toSource } from "../../configs/source-text.ts";
import { isJsonObject, type JsonObject } from "../../json.ts";
import { withExternals } from "./externals.ts";
import { foreignFile, type ForeignProject, listOf } from "./foreign-project.ts";
import {
  fileNames,
  format,
  isStrings,
  type MappedOptions,
  type Mapping,
  mapOptions,
  needless,
  oneOf,
  sourceMap,
  withOutputNames,
} from "./option-mapping.ts";

const SHAKES = { "optimization.usedExports": true };

export const ROLLUP_OPTIONS: Mapping = {
  treeshake: oneOf({ false: { "optimization.usedExports": false }, true: SHAKES, recommended: SHAKES }),
  external: (value) => (isStrings([value].flat()) ? {} : null),
  "output.dir": needless,
  "output.format": format,
  "output.name": needless,
  "output.globals": needless,
  "output.sourcemap": sourceMap,
  "output.entryFileNames": fileNames("output.filename"),
  "output.chunkFileNames": fileNames("output.chunkFilename"),
  "output.assetFileNames": fileNames("output.assetModuleFilename"),
};

/** The playground resolves only what is relative. */
const EXTERNAL = new Code(
  '(id, importer, isResolved) => Boolean(importer) && !isResolved && !id.startsWith(".")',
);

/** Unless they are told otherwise, Rollup and Rolldown shake, and write ES modules. */
export function mapRollupOptions(theirs: JsonObject, mapping: Mapping): MappedOptions {
  const output =
    isJsonObject(theirs.output) || theirs.output === undefined
      ? { format: "es", ...theirs.output }
      : theirs.output;
  const { options, dropped } = mapOptions({ ...theirs, output }, mapping);
  const optimization = { usedExports: true, ...(options.optimization as JsonObject) };
  return {
    options: withOutputNames({ ...options, optimization }, (output as JsonObject | null)?.name),
    dropped,
  };
}

/** `address` is the link, whose query names the version. */
export function readRollup(json: JsonObject, address: string): ForeignProject {
  const files = listOf(json.modules, isJsonObject).map(({ name, code, isEntry }, index) =>
    foreignFile(name, code, index === 0 || isEntry),
  );
  const written = isJsonObject(json.options) ? json.options : {};
  const { output: given, ...input } = "output" in written ? written : { output: written };
  const output = inTodaysWords(isJsonObject(given) ? given : {});
  const { options, dropped } = mapRollupOptions({ ...input, output }, ROLLUP_OPTIONS);
  const config = {
    ...input,
    input: files.filter(({ isEntry }) => isEntry).map(({ path }) => path),
    external: EXTERNAL,
    output: { ...output, dir: "dist", file: undefined },
  };
  const [, key, value] = /[?&;](version|pr)=([\w.-]+)/.exec(address) ?? [];
  return {
    source: "Rollup",
    files,
    options: withExternals(options, files, {
      isExternal: (request) => !request.startsWith("."),
      globals: output.globals,
    }),
    dropped,
    own: {
      name: "rollup",
      version: key === "pr" ? `pull request ${value}` : value,
      config: `export default ${toSource(config)};\n`,
    },
  };
}

function inTodaysWords({ moduleName, moduleId, ...output }: JsonObject): JsonObject {
  return {
    ...(moduleName ? { name: moduleName } : {}),
    ...(moduleId ? { amd: { id: moduleId } } : {}),
    ...output,
    ...(output.format === "es6" && { format: "es" }),
  };
}
