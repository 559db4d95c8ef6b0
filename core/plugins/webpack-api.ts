import { ConcatSource, RawSource, Source, SourceMapSource } from "./sources.ts";
import { OriginalSource, PrefixSource, ReplaceSource } from "./editing-sources.ts";
import { STAGES } from "./stages.ts";

export const webpackApi = {
  sources: { Source, RawSource, ConcatSource, SourceMapSource, OriginalSource, PrefixSource, ReplaceSource },
  Compilation: STAGES,
};
