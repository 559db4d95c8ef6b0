import type { Build } from "../model/build.ts";
import { diagnose, type Problem } from "../diagnostics/diagnostic.ts";
import {
  assetOutsideOutput,
  assetOverwritesSource,
  cleanWouldRemoveSources,
  writeFailed,
} from "../diagnostics/emit-problems.ts";
import type { DirectoryEntry, FileSystem } from "../files/file-system.ts";
import { directoryOf, isAbsolute, relativePath, resolvePath } from "../files/paths.ts";
import type { GeneratedAsset } from "../model/asset.ts";
import { piecesOf } from "../seal/render/asset-text.ts";
import { encode, type Encoded } from "./encode.ts";

/** What the last build left at each path. */
type WrittenFiles = Map<string, { readonly encoded: Encoded; readonly mtime: number }>;

export interface EmitBuild extends Build {
  readonly fs: FileSystem;
  readonly written: WrittenFiles;
}

/** Writes the assets under `output.path`: all of them or, if one has no business there, none. */
export function emit(assets: readonly GeneratedAsset[], build: EmitBuild): void {
  const { options, report } = build;
  const root = build.files.realPath(options.output.path);
  const paths = assets.map(({ filename }) => resolvePath(root, filename.replaceAll("\\", "/")));

  const refusals = assets.flatMap(
    ({ filename }, index) => refuse(filename, paths[index]!, root, build) ?? [],
  );
  for (const problem of refusals) report(diagnose("error", problem));
  if (refusals.length > 0) return;

  const before = new Map(build.written);
  build.written.clear();
  assets.forEach((asset, index) => {
    try {
      writeAsset(asset, paths[index]!, before, build);
    } catch (error) {
      report(diagnose("error", writeFailed(paths[index]!, error)));
    }
  });
  if (options.output.clean) clean(root, new Set(paths), build);
}

function refuse(
  filename: string,
  path: string,
  root: string,
  { files, options }: EmitBuild,
): Problem | undefined {
  if (isAbsolute(filename) || !isInside(root, path)) return assetOutsideOutput(filename);
  return files.hasRead(path) ? assetOverwritesSource(relativePath(options.context, path)) : undefined;
}

function writeAsset(
  asset: GeneratedAsset,
  path: string,
  before: WrittenFiles,
  { fs, written, record }: EmitBuild,
): void {
  const last = before.get(path);
  const encoded = encode(piecesOf(asset), last?.encoded);
  const unchanged = encoded === last?.encoded && mtimeOf(path, fs) === last.mtime;
  if (!unchanged) {
    fs.mkdirSync(directoryOf(path), { recursive: true });
    fs.writeFileSync(path, encoded.bytes);
  }
  written.set(path, { encoded, mtime: mtimeOf(path, fs) });
  record?.({ kind: "write", filename: asset.filename, path, size: encoded.bytes.length, unchanged });
}

function clean(
  root: string,
  keep: ReadonlySet<string>,
  { fs, files, options, record, report }: EmitBuild,
): void {
  const source = files.seen.files.find((path) => isInside(root, path));
  if (source)
    return report(diagnose("warning", cleanWouldRemoveSources(relativePath(options.context, source))));

  const directories = [root];
  for (const directory of directories) {
    try {
      for (const entry of fs.readdirSync(directory, { withFileTypes: true }) as DirectoryEntry[]) {
        const path = resolvePath(directory, entry.name);
        if (entry.name === ".git" || keep.has(path)) continue;
        if (entry.isDirectory()) directories.push(path);
        else {
          fs.unlinkSync(path);
          record?.({ kind: "remove", filename: relativePath(root, path) });
        }
      }
    } catch (error) {
      report(diagnose("warning", writeFailed(directory, error)));
    }
  }
}

function isInside(directory: string, path: string): boolean {
  return path.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}

function mtimeOf(path: string, fs: FileSystem): number {
  try {
    return Number(fs.statSync(path).mtimeMs);
  } catch {
    return NaN;
  }
}
