import { directoryOf, relativePath, resolvePath, upwardsFrom } from "../../../core/files/paths.ts";
import type { SourceMap } from "../../../core/files/source-map.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { fromBase64, toFileData } from "../../project/bytes.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { NodeLike } from "./adapter.ts";
import { projectFileAt } from "./module-names.ts";

const INLINE_MAP =
  /[#@] sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,([\w+/=]+)(?: \*\/)?\s*$/;

/** The folders that one build writes to. Plugins write there too, and do not tell the bundler. */
export class OutputFolders {
  readonly #fs: NodeLike["fs"];
  readonly #folders: readonly string[];
  /** What assets' names start from: the innermost folder that holds them all. */
  readonly #root: string;
  readonly #before: ReadonlyMap<string, Uint8Array>;
  readonly #claimed = new Map<string, { chunk?: string; printed?: string | Uint8Array }>();

  constructor(fs: NodeLike["fs"], folders: readonly string[]) {
    this.#fs = fs;
    this.#folders = folders;
    const holdsAll = (root: string): boolean => folders.every((folder) => upwardsFrom(folder).includes(root));
    this.#root = upwardsFrom(folders[0] ?? CONTEXT).find(holdsAll) ?? "/";
    this.#before = this.#read();
  }

  /** The name of the asset at an absolute path, or at one from the root. */
  nameOf(path: string): string {
    return relativePath(this.#root, resolvePath(this.#root, path));
  }

  /** A file that the bundler says it made. `printed` is for one that its command would print, and not write. */
  claim(path: string, chunk?: string, printed?: string | Uint8Array): void {
    this.#claimed.set(resolvePath(this.#root, path), { chunk, printed });
  }

  /** What the bundler claimed, and whatever else is new in the folders. */
  takeAssets(): GeneratedAsset[] {
    const after = this.#read();
    const isNew = (path: string): boolean => !areEqual(this.#before.get(path), after.get(path));
    const sources = new Map<string, string | Uint8Array>();
    for (const path of new Set([...this.#claimed.keys(), ...[...after.keys()].filter(isNew)])) {
      const source = this.#claimed.get(path)?.printed ?? after.get(path) ?? this.#readFile(path);
      if (source !== undefined) sources.set(path, typeof source === "string" ? source : toFileData(source));
    }

    return [...sources].map(([path, source]) => {
      const { chunk } = this.#claimed.get(path) ?? {};
      const map =
        typeof source === "string" && this.#readMap(path, sources.get(`${path}.map`) ?? inlineMapOf(source));
      return {
        filename: this.nameOf(path),
        source,
        ...(chunk !== undefined && { chunk }),
        ...(map && { map }),
      };
    });
  }

  #read(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    const waiting = new Set(this.#folders);
    for (const path of waiting) {
      const bytes = this.#readFile(path);
      if (bytes) files.set(path, bytes);
      else if (this.#fs.existsSync(path)) {
        const names = this.#fs.readdirSync(path).map(String);
        for (const name of names) if (name !== "node_modules") waiting.add(resolvePath(path, name));
      }
    }
    return files;
  }

  #readFile(path: string): Uint8Array | undefined {
    const isFile = this.#fs.existsSync(path) && this.#fs.statSync(path).isFile();
    return isFile ? new Uint8Array(this.#fs.readFileSync(path) as Uint8Array) : undefined;
  }

  /** A map names its sources from its own folder, and the panels want them from the project's root. */
  #readMap(path: string, text: unknown): SourceMap | undefined {
    try {
      const map = JSON.parse(text as string) as SourceMap;
      const fileOf = (source: string): string =>
        projectFileAt(this.#fs, resolvePath(directoryOf(path), source)) ?? source;
      const sources = map.sources.map((source) => source && fileOf(source));
      return {
        version: 3,
        sources,
        sourcesContent: map.sourcesContent,
        names: map.names ?? [],
        mappings: map.mappings,
      };
    } catch {
      return undefined;
    }
  }
}

function inlineMapOf(source: string): unknown {
  const bytes = fromBase64(INLINE_MAP.exec(source)?.[1] ?? "");
  return bytes && toFileData(bytes);
}

function areEqual(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one?.length === other?.length && (one ?? []).every((byte, index) => byte === other![index]);
}
