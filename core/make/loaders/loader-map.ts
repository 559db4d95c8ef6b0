import { encodedMap, FlattenMap, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import { loaderMapUnreadable } from "../../diagnostics/extensions-problems.ts";
import { directoryOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { SourceMap } from "../../files/source-map.ts";
import { isRecord } from "../../options/option.ts";
import type { LoaderRun } from "./loader-run.ts";

/** The last loader's map, with each source named from the context and its text filled in. */
export function readLoaderMap(given: unknown, run: LoaderRun): SourceMap | undefined {
  if (!given) return undefined;
  const map = toPlainMap(given);
  if (!isRecord(map) || typeof map.mappings !== "string" || !Array.isArray(map.sources)) {
    if (run.build.options.devtool)
      run.problems.push({ severity: "warning", problem: loaderMapUnreadable(run.who) });
    return undefined;
  }
  const { files, options } = run.build;
  const contents: unknown[] = Array.isArray(map.sourcesContent) ? map.sourcesContent : [];
  const root = typeof map.sourceRoot === "string" && map.sourceRoot ? `${map.sourceRoot}/` : "";

  // Loaders name sources absolutely, from the file, from the context, or not at all.
  const paths = (map.sources.length > 0 ? map.sources : [""]).map((source: unknown, _, all) => {
    const name =
      root +
      String(source ?? "")
        .replace(/^(?:webpack|file):\/\//, "")
        .replaceAll("\\", "/");
    const guesses = [directoryOf(run.file.path), options.context].map((directory) =>
      resolvePath(directory, name),
    );
    const found =
      guesses.find((path) => path === run.file.path) ?? guesses.find((path) => files.kindOf(path) === "file");
    return found ?? (all.length === 1 ? run.file.path : guesses[0]!);
  });
  return {
    version: 3,
    mappings: map.mappings,
    names: Array.isArray(map.names) ? map.names.map(String) : [],
    sources: paths.map((path) => relativePath(options.context, path)),
    sourcesContent: paths.map((path, index) => {
      const content = contents[index];
      if (typeof content === "string") return content;
      return files.kindOf(path) === "file" ? files.read(path).decoded.text : null;
    }),
  };
}

/** A map may come as text, or as a generator with a `toJSON` method. An index map holds its parts in `sections`. */
function toPlainMap(given: unknown): unknown {
  try {
    const map = JSON.parse(
      typeof given === "string" ? given : JSON.stringify(given),
    ) as SectionedSourceMapInput;
    return "sections" in Object(map) ? encodedMap(new FlattenMap(map)) : map;
  } catch {
    return undefined;
  }
}
