import { decodeText, toBytes, type DecodedText } from "./decode.ts";
import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { baseName, directoryOf, resolvePath, upwardsFrom } from "./paths.ts";

export type EntryKind = "file" | "directory";

/** One reading of a file. The same object comes back for as long as the file's bytes stay the same. */
export class FileContent {
  readonly path: string;
  readonly bytes: Uint8Array;
  #decoded: DecodedText | undefined;

  constructor(path: string, bytes: Uint8Array) {
    this.path = path;
    this.bytes = bytes;
  }

  get decoded(): DecodedText {
    return (this.#decoded ??= decodeText(this.bytes, this.path));
  }
}

export interface FileChanges {
  /** Files that were read before, and have changed or gone since. */
  readonly files: ReadonlySet<string>;
  /** Whether a directory that was listed before has gained, lost or re-linked an entry. */
  readonly layout: boolean;
}

interface Listing {
  readonly kinds: ReadonlyMap<string, EntryKind>;
  /** The real path behind each entry that is a symbolic link. */
  readonly links: ReadonlyMap<string, string>;
}

/**
 * The build's view of the file system. It remembers every listing and every read, so one build sees one
 * state of the files, and the next build can ask what has changed.
 *
 * Existence is answered from listings, so letter case matters on every platform.
 */
export class InputFiles {
  readonly #fs: FileSystem;
  readonly #listings = new Map<string, Listing>();
  readonly #contents = new Map<string, FileContent>();
  readonly #realDirectories = new Map<string, string>();

  constructor(fs: FileSystem) {
    this.#fs = fs;
  }

  /** Where a relative `context` starts from. A file system that has no such place starts from its root. */
  get workingDirectory(): string {
    try {
      return String(this.#fs.realpathSync(".")).replaceAll("\\", "/");
    } catch {
      return "/";
    }
  }

  /** The entries of a directory, sorted by name; none when it does not exist. */
  list(directory: string): ReadonlyMap<string, EntryKind> {
    return this.#listing(directory).kinds;
  }

  kindOf(path: string): EntryKind | undefined {
    const directory = directoryOf(path);
    return directory === path ? "directory" : this.list(directory).get(baseName(path));
  }

  /** The path with every symbolic link in it followed. */
  realPath(path: string): string {
    const directory = directoryOf(path);
    if (directory === path) return path;
    const name = baseName(path);
    const target = this.#listing(directory).links.get(name);
    if (target !== undefined) return target;

    let real = this.#realDirectories.get(directory);
    if (real === undefined) this.#realDirectories.set(directory, (real = this.realPath(directory)));
    return real === directory ? path : resolvePath(real, name);
  }

  /** Throws the file system's error when the file cannot be read. */
  read(path: string): FileContent {
    let content = this.#contents.get(path);
    if (!content) this.#contents.set(path, (content = this.#readNow(path)));
    return content;
  }

  hasRead(path: string): boolean {
    return this.#contents.has(path);
  }

  /** Every file and directory that a build has looked at: what a watcher must watch. */
  get seen(): { files: string[]; directories: string[] } {
    return { files: [...this.#contents.keys()], directories: [...this.#listings.keys()] };
  }

  /**
   * Forgets what has changed. Bytes are compared, not times: two saves can share a millisecond.
   * A caller that knows which paths were written, added or removed passes them, and only those are checked.
   */
  refresh(touched?: readonly string[]): FileChanges {
    const files = new Set<string>();
    for (const path of touched ?? this.#contents.keys()) {
      const before = this.#contents.get(path);
      const now = before && this.#readIfThere(path);
      if (!before || (now && sameBytes(before.bytes, now.bytes))) continue;
      files.add(path);
      if (now) this.#contents.set(path, now);
      else this.#contents.delete(path);
    }

    // A file that was there and still is has not changed its directory.
    const cameOrWent = touched?.filter((path) => !this.#contents.has(path));
    let layout = false;
    for (const directory of cameOrWent ? new Set(cameOrWent.flatMap(upwardsFrom)) : this.#listings.keys()) {
      const before = this.#listings.get(directory);
      if (!before) continue;
      const now = this.#listNow(directory);
      if (sameEntries(before.kinds, now.kinds) && sameEntries(before.links, now.links)) continue;
      this.#listings.set(directory, now);
      layout = true;
    }
    if (layout) this.#realDirectories.clear();
    return { files, layout };
  }

  #readIfThere(path: string): FileContent | undefined {
    try {
      return this.#readNow(path);
    } catch {
      return undefined;
    }
  }

  #readNow(path: string): FileContent {
    return new FileContent(path, toBytes(this.#fs.readFileSync(path)));
  }

  #listing(directory: string): Listing {
    let listing = this.#listings.get(directory);
    if (!listing) this.#listings.set(directory, (listing = this.#listNow(directory)));
    return listing;
  }

  #listNow(directory: string): Listing {
    const kinds = new Map<string, EntryKind>();
    const links = new Map<string, string>();
    for (const entry of this.#entriesOf(directory).toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      try {
        const path = resolvePath(directory, entry.name);
        const stats = entry.isSymbolicLink() ? this.#fs.statSync(path) : entry;
        if (stats !== entry) links.set(entry.name, String(this.#fs.realpathSync(path)).replaceAll("\\", "/"));
        if (stats.isDirectory()) kinds.set(entry.name, "directory");
        else if (stats.isFile()) kinds.set(entry.name, "file");
      } catch {
        // A link that leads nowhere is no entry.
      }
    }
    return { kinds, links };
  }

  #entriesOf(directory: string): readonly DirectoryEntry[] {
    try {
      return this.#fs.readdirSync(directory, { withFileTypes: true }) as DirectoryEntry[];
    } catch {
      return [];
    }
  }
}

function sameEntries(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): boolean {
  if (a.size !== b.size) return false;
  for (const [name, value] of a) if (b.get(name) !== value) return false;
  return true;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
