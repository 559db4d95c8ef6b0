import type { Build } from "../../model/build.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { assetPassFailed } from "../../diagnostics/seal-problems.ts";
import type { SourceMap } from "../../files/source-map.ts";
import type { Assets } from "../assets.ts";
import { chainMaps } from "./source-maps.ts";

export interface Rewritten {
  readonly source: string;
  readonly map?: SourceMap;
}

/** What each pass made of each text in the last build. These passes are slow, and most files do not change. */
export type RewriteCache = Map<string, Map<string, Rewritten>>;

export interface AssetRewriter {
  readonly what: "downlevel" | "minify";
  /** Undefined for a file that is none of its business. */
  rewrite(source: string, filename: string, withMap: boolean): Promise<Rewritten> | undefined;
}

/** Passes the text of each asset through a tool, and keeps its source map true. */
export async function rewriteAssets(
  { what, rewrite }: AssetRewriter,
  assets: Assets,
  cache: RewriteCache,
  build: Build,
): Promise<void> {
  const before = cache.get(what);
  const now = new Map<string, Rewritten>();
  cache.set(what, now);

  for (const { segments: _lost, ...asset } of assets.all) {
    const { filename, source } = asset;
    if (typeof source !== "string") continue;
    try {
      const key = `${filename.slice(filename.lastIndexOf("."))} ${Boolean(asset.map)} ${source}`;
      const result = before?.get(key) ?? (await rewrite(source, filename, Boolean(asset.map)));
      if (!result) continue;
      now.set(key, result);
      const map = asset.map && result.map && { map: chainMaps(result.map, asset.map) };
      assets.update(filename, { ...asset, source: result.source, ...map }, what);
    } catch (error) {
      // The minifier does not know all of the language, and the file is still right without it.
      build.report(diagnose(what === "minify" ? "warning" : "error", assetPassFailed(what, filename, error)));
    }
  }
}

export function isScript(filename: string): boolean {
  return /\.[cm]?js$/.test(filename);
}
