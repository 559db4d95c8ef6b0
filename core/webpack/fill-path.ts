import { baseName, extensionOf } from "../files/paths.ts";

export interface PathData {
  readonly filename?: string;
  readonly contentHash?: string;
  readonly chunk?: { readonly name?: string; readonly id?: string | number | null };
}

/** `compilation.getPath`: fills in a template such as "[path][name].[fullhash:8].txt". */
export function fillPath(
  template: string,
  { chunk, filename, contentHash }: PathData,
  hash: () => string | undefined,
): string {
  const base = baseName(filename ?? "");
  const ext = extensionOf(base);
  const ofFile = filename && {
    file: filename,
    path: filename.slice(0, -base.length),
    base,
    ext,
    name: base.slice(0, base.length - ext.length),
  };
  const ofChunk = chunk && { id: chunk.id, name: chunk.name ?? chunk.id };
  const values = new Map(Object.entries({ ...(ofFile || {}), ...ofChunk, contenthash: contentHash }));

  return template.replace(/\[(\w+)(?::(\d+))?\]/g, (whole, key: string, length?: string) => {
    const value = key === "hash" || key === "fullhash" ? hash() : values.get(key);
    return value === undefined || value === null ? whole : String(value).slice(0, Number(length ?? Infinity));
  });
}
