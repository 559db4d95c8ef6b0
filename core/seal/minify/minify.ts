import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { LineIndex, SCRIPT_LINE_BREAKS } from "../../files/place.ts";
import type { SourceMap } from "../../files/source-map.ts";
import type { GeneratedAsset } from "../../model/asset.ts";
import type { Build } from "../../model/build.ts";
import { isReservedWord } from "../../syntax/identifiers.ts";
import { isScript, type AssetRewriter, type Rewritten } from "../optimise/rewrite-assets.ts";
import { minifyScript, type Minified } from "./minify-script.ts";
import { findBlanks, type FindGenerated } from "./outline.ts";
import { recordSummaries, summarise } from "./summarise.ts";
import { minifyStyles } from "./styles.ts";
import { minifyWithTerser } from "./terser.ts";

export function minifierFor({ options, record }: Build, generatedOf: FindGenerated): AssetRewriter {
  const { minimizer, keepNames } = options.optimization;
  const minify = async (asset: GeneratedAsset, source: string): Promise<Rewritten> => {
    const settings = { keepNames, es5: options.target === "es5", withMap: Boolean(asset.map) };
    const isModule = options.output.module && asset.chunk !== undefined;
    if (minimizer === "terser") return minifyWithTerser(source, isModule, settings);

    const blanks = findBlanks(asset, generatedOf);
    const minified = minifyScript(asset, blanks, isModule, settings);
    return {
      source: minified.text,
      checkpoints: minified.checkpoints,
      map: asset.map && mapOf(minified, source),
      summaries: record && summarise(asset, blanks, minified),
    };
  };
  return {
    what: "minify",
    rewrite(asset, source) {
      if (isScript(asset.filename)) return minify(asset, source);
      return asset.filename.endsWith(".css") ? minifyStyles(source, Boolean(asset.map)) : undefined;
    },
    explain: ({ filename }, { summaries = [] }) => recordSummaries(summaries, filename, generatedOf, record),
  };
}

const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;

/** With the old name at each new one, so that a debugger can show it. */
function mapOf({ text, marks }: Minified, source: string): SourceMap {
  const map = new GenMapping();
  const [after, before] = [
    new LineIndex(text, SCRIPT_LINE_BREAKS),
    new LineIndex(source, SCRIPT_LINE_BREAKS),
  ];
  const wordAt = (code: string, offset: number): string | undefined => {
    WORD.lastIndex = offset;
    const word = WORD.exec(code)?.[0];
    return word && !isReservedWord(word) ? word : undefined;
  };
  for (let index = 0; index < marks.length; index += 2) {
    const [to, from] = [after.positionOf(marks[index]!), before.positionOf(marks[index + 1]!)];
    const [word, old] = [wordAt(text, marks[index]!), wordAt(source, marks[index + 1]!)];
    const name = word && word !== old ? old : undefined;
    addSegment(map, to.line - 1, to.column - 1, "input", from.line - 1, from.column - 1, name!);
  }
  return toEncodedMap(map) as SourceMap;
}
