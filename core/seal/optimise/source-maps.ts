import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, TraceMap, type SourceMapInput as TraceMapInput } from "@jridgewell/trace-mapping";
import MagicString from "magic-string";
import type { Build } from "../../model/build.ts";
import { toBytes } from "../../files/decode.ts";
import { toDataUrl } from "../../files/media-types.ts";
import { baseName, directoryOf, relativePath, resolvePath } from "../../files/paths.ts";
import { SCRIPT_LINE_BREAKS } from "../../files/place.ts";
import type { SourceMap } from "../../files/source-map.ts";
import type { Assets } from "../assets.ts";
import type { CodegenModule } from "../generate/codegen-module.ts";
import type { AssetText } from "../render/asset-text.ts";
import { urlPathOf } from "../render/filenames.ts";

/** A map for a rendered chunk: each module's own map, moved down to the line where the module starts. */
export function mapOfSegments(
  { source, segments }: AssetText,
  generatedOf: (id: string) => CodegenModule | undefined,
): SourceMap {
  const result = new GenMapping();
  let line = 0;
  let position = 0;

  for (const segment of segments) {
    const module = segment.kind === "module" ? generatedOf(segment.name) : undefined;
    if (!module || module.module.origin.code === "") continue;
    const lineBreaks = module.module.format === "css" ? /\n/g : SCRIPT_LINE_BREAKS;
    line += source.slice(position, segment.start).match(lineBreaks)?.length ?? 0;
    position = segment.start;

    const map = mapOfModule(module);
    map.sources.forEach((file, index) =>
      setSourceContent(result, file!, map.sourcesContent?.[index] ?? null),
    );
    eachMapping(map, (mapping) => {
      const { generatedLine, generatedColumn: column, source: file, originalLine, originalColumn } = mapping;
      const row = line + generatedLine - 1;
      if (file === null) return addSegment(result, row, column);
      const written = map.sources[map.resolvedSources.indexOf(file)]!;
      addSegment(result, row, column, written, originalLine - 1, originalColumn, mapping.name!);
    });
  }
  return toEncodedMap(result) as SourceMap;
}

const moduleMaps = new WeakMap<CodegenModule, TraceMap>();

/** From generated code back through the rewrites, then through the transform and the loaders. */
function mapOfModule(generated: CodegenModule): TraceMap {
  let map = moduleMaps.get(generated);
  if (map) return map;
  const { code, file, text, maps } = generated.module.origin;
  const edited = new MagicString(code);
  for (const { start, end, text: replacement } of generated.rewrites) {
    if (start === end) edited.appendLeft(start, replacement);
    else edited.update(start, end, replacement);
  }
  const own = edited.generateDecodedMap({ hires: "boundary", source: file });
  const chained = maps?.length ? chainMaps(own as SourceMapInput, ...maps) : own;
  // When a loader gave no map, its output is the nearest thing to a source.
  const sourcesContent = chained.sources.map((name, index) =>
    name === file ? (maps ? text : code) : (chained.sourcesContent?.[index] ?? null),
  );
  map = new TraceMap({ ...chained, version: 3, sourcesContent } as TraceMapInput);
  moduleMaps.set(generated, map);
  return map;
}

/** One map for a series of changes, the latest first. */
export function chainMaps(...maps: (SourceMap | SourceMapInput)[]): SourceMap {
  return { ...remapping(maps as SourceMapInput[], () => null) } as SourceMap;
}

/** `devtool`: writes each asset's map, and the comment that points to it. */
export function addSourceMaps(assets: Assets, { options: { devtool, context, output } }: Build): void {
  for (const asset of devtool ? assets.all : []) {
    const { filename, source, map } = asset;
    if (!map || typeof source !== "string") continue;

    const folder = directoryOf(resolvePath(output.path, filename));
    const sources = map.sources.map((file) => file && relativePath(folder, resolvePath(context, file)));
    const { sourcesContent, names, mappings } = map;
    const json = JSON.stringify({
      version: 3,
      file: baseName(filename),
      sources,
      sourcesContent,
      names,
      mappings,
    });
    const isInline = devtool === "inline-source-map";
    if (!isInline) assets.add({ filename: `${filename}.map`, source: json }, "map");
    if (devtool === "hidden-source-map") continue;

    const url = isInline
      ? toDataUrl(toBytes(json), "application/json;charset=utf-8")
      : urlPathOf(`${baseName(filename)}.map`);
    const comment = filename.endsWith(".css")
      ? `/*# sourceMappingURL=${url} */`
      : `//# sourceMappingURL=${url}`;
    assets.update(
      filename,
      { ...asset, source: `${source}${source.endsWith("\n") ? "" : "\n"}${comment}\n` },
      "map-comment",
    );
  }
}
