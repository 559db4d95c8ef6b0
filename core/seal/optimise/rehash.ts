import type { Assets } from "../assets.ts";
import { hashOf } from "../hash.ts";

const MAP_COMMENT = /\/[/*]# sourceMappingURL=.*\n$/;

/**
 * A name's hash was taken when the file was rendered. Minifying and plugins have changed the file since, so it is
 * taken again: now an edit to a comment changes no name, and a plugin's edit does. A new hash is as long as the old,
 * so source maps stay true.
 */
export function rehash(assets: Assets): void {
  const renamed = new Map<string, string>();
  const refresh = (text: string): string =>
    renamed.size === 0
      ? text
      : text.replace(new RegExp([...renamed.keys()].join("|"), "g"), (old) => renamed.get(old)!);

  // An asset comes after those that it names, so their new hashes go into its own.
  for (const { hash, source } of assets.all) {
    if (hash === undefined) continue;
    // The comment that points to a file's map holds the file's own name.
    const content = typeof source === "string" ? refresh(source).replace(MAP_COMMENT, "") : source;
    const real = hashOf(content).slice(0, hash.length);
    if (real !== hash) renamed.set(hash, real);
  }

  for (const asset of renamed.size > 0 ? assets.all : []) {
    const { filename, source, hash, probedRuntime } = asset;
    const updated = {
      ...asset,
      filename: refresh(filename),
      source: typeof source === "string" ? refresh(source) : source,
    };
    if (updated.filename === filename && updated.source === source) continue;
    assets.update(
      filename,
      {
        ...updated,
        ...(hash && { hash: refresh(hash) }),
        ...(probedRuntime && { probedRuntime: refresh(probedRuntime) }),
      },
      "hash",
    );
  }
}
