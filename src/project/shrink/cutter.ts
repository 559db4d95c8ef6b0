import { directoryOf, resolvePath } from "../../../core/files/paths.ts";
import { SCRIPT_EXTENSIONS } from "../../../core/options/resolve-options.ts";
import type { FileData, ProjectFiles } from "../project.ts";
import { outlineOf, type Outline, type Piece } from "./outline.ts";

const ENDINGS = [
  "",
  ...SCRIPT_EXTENSIONS,
  ".json",
  ...SCRIPT_EXTENSIONS.map((extension) => `/index${extension}`),
];

/** The project's file that a relative request names. */
export function targetOf(request: string, from: string, files: ProjectFiles): string | undefined {
  if (!request.startsWith(".")) return undefined;
  const path = resolvePath(directoryOf(`/${from}`), request.replace(/[?#].*/, "")).slice(1);
  const stems = [path, path.replace(/\.[cm]?js$/, "")];
  return stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending)).find((found) => files.has(found));
}

/** A piece that is alone on its lines takes them with it. Of two that overlap, the first wins. */
export function withoutPieces(text: string, pieces: readonly Omit<Piece, "depth">[]): string {
  let [kept, position] = ["", 0];
  for (const piece of pieces.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (piece.end <= position || (piece.start < position && piece.text !== undefined)) continue;
    kept += text.slice(position, piece.start) + (piece.text ?? "");
    position = piece.end;
    const restOfLine = /^[ \t]*(?:\r?\n\s*?)?(?:\r?\n|$)/.exec(text.slice(position, position + 200));
    const lineStart = kept.lastIndexOf("\n") + 1;
    if (restOfLine && kept.slice(lineStart).trim() === "")
      [kept, position] = [kept.slice(0, lineStart), position + restOfLine[0].length];
  }
  return kept + text.slice(position);
}

/**
 * Keeps a project whole while it is cut. When a file, an export or a declaration goes, so does whatever used it,
 * and so on outwards. Such a candidate is far more often worth a build, and cannot hold a fault of our making.
 */
export class Cutter {
  readonly #outlines = new Map<string, { readonly text: string; readonly outline: Outline }[]>();
  /** What dangles in the project as it was given, globals included. One of these may be the very symptom. */
  readonly #allowed: ReadonlySet<string>;
  readonly #parsed: ReadonlySet<string>;

  constructor(files: ProjectFiles) {
    const paths = [...files.keys()];
    this.#allowed = new Set(paths.flatMap((path) => this.#dangling(path, files).map(({ what }) => what)));
    this.#parsed = new Set(paths.filter((path) => this.outline(path, files).tree));
  }

  outline(path: string, files: ProjectFiles): Outline {
    const data = files.get(path);
    const text = typeof data === "string" ? data : "";
    // The best so far, and the last candidates.
    const known = this.#outlines.get(path) ?? [];
    const found = known.find((other) => other.text === text) ?? { text, outline: outlineOf(path, text) };
    this.#outlines.set(path, [found, ...known.filter((other) => other !== found).slice(0, 5)]);
    return found.outline;
  }

  /** The files, less all that dangles in them. Null if one no longer parses. */
  mend(cut: ProjectFiles): ProjectFiles | null {
    const files = new Map<string, FileData>(cut);
    for (let changed = true; changed;) {
      changed = false;
      for (const [path, data] of files) {
        if (this.#parsed.has(path) && !this.outline(path, files).tree) return null;
        const dangling = this.#dangling(path, files).filter(({ what }) => !this.#allowed.has(what));
        if (dangling.length === 0) continue;
        files.set(
          path,
          withoutPieces(
            data as string,
            dangling.map(({ piece }) => piece),
          ),
        );
        changed = true;
      }
    }
    return files;
  }

  #dangling(path: string, files: ProjectFiles): { what: string; piece: Piece }[] {
    const { uses, declared, requests } = this.outline(path, files);
    const found = uses
      .filter(({ name }) => !declared.has(name))
      .map(({ name, piece }) => ({ what: name, piece }));
    for (const { request, statement, names } of requests) {
      const target = targetOf(request, path, files);
      const exports = target === undefined ? null : this.outline(target, files).exports;
      if (!exports) found.push({ what: `file ${request}`, piece: statement });
      for (const { imported, piece } of names)
        if (exports && !exports.has(imported) && !exports.has("*"))
          found.push({ what: `export ${imported} of ${target}`, piece });
    }
    return found;
  }
}
