import type { InputFiles } from "../../files/input-files.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Assets } from "../assets.ts";

/** The files in a folder and below it. `above` holds the real folders on the way here, for a link may lead back to one. */
export function listFiles(
  folder: string,
  files: InputFiles,
  takes: (path: string) => boolean = () => true,
  depth: number = Infinity,
  above: readonly string[] = [],
): string[] {
  const real = files.realPath(folder);
  if (depth === 0 || above.includes(real)) return [];
  return [...files.list(folder)].flatMap(([name, kind]) => {
    const path = resolvePath(folder, name);
    if (!takes(path)) return [];
    return kind === "file" ? path : listFiles(path, files, takes, depth - 1, [...above, real]);
  });
}

/** Ships a file as it is. False if another asset has that name. */
export function copyFile(
  path: string,
  filename: string,
  { files, assets }: { readonly files: InputFiles; readonly assets: Assets },
  by?: string,
): boolean {
  const { bytes } = files.read(path);
  const existing = assets.get(filename);
  if (!existing) assets.add({ filename, source: bytes }, "copy", by);
  return !existing || existing.source === bytes;
}
