import type { Build } from "../../model/build.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { assetPassFailed } from "../../diagnostics/seal-problems.ts";
import type { SourceMap } from "../../files/source-map.ts";
import type { Checkpoint, GeneratedAsset } from "../../model/asset.ts";
import type { Summary } from "../minify/summarise.ts";
import type { Assets } from "../assets.ts";
import { chainMaps } from "./source-maps.ts";

export interface Rewritten {
  readonly source: string;
  readonly map?: SourceMap;
  /** The asset's, moved. Without them they are lost. */
  readonly checkpoints?: readonly Checkpoint[];
  readonly summaries?: readonly Summary[];
}

/** What each pass made of each text in the last build. These passes are slow, and most files do not change. */
export type RewriteCache = Map<
  string,
  Map<string, { readonly source: string; readonly result: Rewritten }[]>
>;

export interface AssetRewriter {
  readonly what: "downlevel" | "minify";
  /** Undefined for a file that is none of its business. */
  rewrite(asset: GeneratedAsset, source: string): Promise<Rewritten> | undefined;
  /** Takes the steps that lead up to a result, which may be one from the last build. */
  explain?(asset: GeneratedAsset, result: Rewritten): void;
}

/** Passes the text of each asset through a tool, and keeps its source map true. */
export async function rewriteAssets(
  { what, rewrite, explain }: AssetRewriter,
  assets: Assets,
  cache: RewriteCache,
  build: Build,
): Promise<void> {
  const before = cache.get(what);
  const now: typeof before & {} = new Map();
  cache.set(what, now);

  for (const whole of assets.all) {
    const { segments, checkpoints: _lost, ...asset } = whole;
    const { filename, source } = asset;
    if (typeof source !== "string") continue;
    try {
      const modules = segments?.map(({ name }) => name).join();
      const key = `${filename.slice(filename.lastIndexOf("."))} ${Boolean(asset.map)} ${modules} ${source.length}`;
      const known = before?.get(key)?.find((each) => each.source === source);
      const result = known?.result ?? (await rewrite(whole, source));
      if (!result) continue;
      now.set(key, [...(now.get(key) ?? []), { source, result }]);
      explain?.(whole, result);
      const map = asset.map && result.map && { map: chainMaps(result.map, asset.map) };
      const moved = result.checkpoints && { checkpoints: result.checkpoints };
      assets.update(filename, { ...asset, source: result.source, ...map, ...moved }, what);
    } catch (error) {
      // A plugin may have written what the minifier cannot parse, and the file is still right without it.
      build.report(diagnose(what === "minify" ? "warning" : "error", assetPassFailed(what, filename, error)));
    }
  }
}

export function isScript(filename: string): boolean {
  return /\.[cm]?js$/.test(filename);
}
