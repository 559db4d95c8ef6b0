import type { InputFiles } from "../../files/input-files.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Assets } from "../assets.ts";

/** Every file under a directory. A link back to a directory above it is not followed. */
export function listFiles(directory: string, files: InputFiles, above: readonly string[] = []): string[] {
  const real = files.realPath(directory);
  if (above.includes(real)) return [];
  return [...files.list(directory)].flatMap(([name, kind]) => {
    const path = resolvePath(directory, name);
    return kind === "file" ? path : listFiles(path, files, [...above, real]);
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
