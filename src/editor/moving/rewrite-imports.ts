// After files have moved: each mention is followed in the old layout, and spelled again for the new one.

import {
  baseName,
  directoryOf,
  extensionOf,
  relativePath,
  relativeRequest,
  resolvePath,
  upwardsFrom,
} from "../../../core/files/paths.ts";
import { isRelative } from "../../../core/model/request.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { FileData, Project, ProjectOptions } from "../../project/project.ts";
import type { Sliced } from "../../project/slices.ts";
import { type Change, textAt, withEdits } from "../changes/change.ts";
import { isWithin } from "../tree/rows.ts";
import { findMentions, type Mention } from "./find-mentions.ts";

export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface Rewrite {
  readonly change: Change;
  readonly mentions: number;
}

const EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".mts", ".cts", ".json", ".css", ".d.ts"];
const DEFAULT_ENTRY = /^(src\/)?index\.[cm]?[jt]sx?$/;
/** Paths here lie under a folder, so that one which leaves the project finds nothing. */
const ROOT = "/\0";

/** `project` is as it is after the moves, and `built` from before them. Only `paths` are rewritten. */
export function* rewriteImports(
  project: Project,
  paths: readonly string[],
  moves: readonly Move[],
  built: BuildState,
): Sliced<Rewrite> {
  const speller = new Speller([...project.files.keys()], moves, built);
  const files = new Map<string, FileData>();
  let mentions = 0;
  for (const path of paths) {
    const text = textAt(project.files, path) ?? "";
    const edits = findMentions(path, text).flatMap(({ start, end, kind }) => {
      const spelled = speller.respell(text.slice(start, end), kind, path);
      const quote = /["'`]/.exec(text[start - 1]!)?.[0];
      if (spelled === text.slice(start, end)) return [];
      return { start, end, text: quote ? spelled.replaceAll(quote, `\\${quote}`) : spelled };
    });
    if (edits.length > 0) files.set(path, withEdits(project.files, path, edits));
    mentions += edits.length;
    yield;
  }

  const before = mentions;
  let options = JSON.parse(JSON.stringify(project.options), (_key, value: unknown) => {
    const spelled = typeof value === "string" ? speller.respell(value, "setting", "") : value;
    if (spelled !== value) mentions++;
    return spelled;
  }) as ProjectOptions;
  // An entry that was found by its name now has to be named.
  const entry = built.modules.get(built.entries[0]?.module ?? "")?.file ?? "";
  const now = afterMoves(entry, moves);
  const isNamed = "entry" in Object(built.options?.raw) || "entry" in options;
  if (
    !isNamed &&
    built.options &&
    DEFAULT_ENTRY.test(entry) &&
    !DEFAULT_ENTRY.test(now) &&
    !speller.inPages.has(now)
  ) {
    options = { ...options, entry: `./${now}` };
    mentions++;
  }
  return { change: { files, options: mentions > before ? options : undefined }, mentions };
}

function afterMoves(path: string, moves: readonly Move[]): string {
  return moves.reduce((now, { from, to }) => (isWithin(now, from) ? to + now.slice(from.length) : now), path);
}

/** A project's files and folders at one time. */
class Layout {
  readonly #files: ReadonlySet<string>;
  readonly #folders: ReadonlySet<string>;

  constructor(paths: readonly string[]) {
    this.#files = new Set(paths);
    this.#folders = new Set(paths.flatMap((path) => upwardsFrom(directoryOf(path))));
  }

  /** The file that a request for `path` finds, or else the folder. */
  find(path: string, onlyFolders: boolean = false): string | undefined {
    const candidates = [
      path,
      ...EXTENSIONS.map((extension) => path + extension),
      ...["ts", "tsx", "d.ts"].map((extension) => path.replace(/(?<=\.[cm]?)jsx?$/, extension)),
      ...EXTENSIONS.map((extension) => `${path}/index${extension}`),
    ];
    const file = onlyFolders ? undefined : candidates.find((candidate) => this.#files.has(candidate));
    return file ?? (this.#folders.has(path) ? path : undefined);
  }
}

class Speller {
  /** The files that a page names, where they are now. */
  readonly inPages = new Set<string>();
  readonly #moves: readonly Move[];
  readonly #back: readonly Move[];
  readonly #old: Layout;
  readonly #new: Layout;
  /** The folder behind each alias that the build followed, such as "@" in "@/a.js". */
  readonly #aliases = new Map<string, string>();

  constructor(paths: readonly string[], moves: readonly Move[], built: BuildState) {
    const rooted = paths.map((path) => `${ROOT}/${path}`);
    this.#moves = moves.map(({ from, to }) => ({ from: `${ROOT}/${from}`, to: `${ROOT}/${to}` }));
    this.#back = this.#moves.map(({ from, to }) => ({ from: to, to: from })).reverse();
    this.#new = new Layout(rooted);
    this.#old = new Layout(rooted.map((path) => afterMoves(path, this.#back)));

    for (const { request, target } of built.edges) {
      const [, alias, rest] = /^([^./][^/]*)\/([^?]+)/.exec(request) ?? [];
      const file = `${ROOT}/${built.modules.get(target)?.file}`;
      if (!alias || file.includes("/node_modules/")) continue;
      const folder = upwardsFrom(file).find((each) => this.#old.find(`${each}/${rest}`) === file);
      if (folder) this.#aliases.set(alias, folder);
    }
  }

  /** `file` is where the mention stands now. What finds nothing, or still finds the same, comes back as it was. */
  respell(written: string, kind: Mention["kind"], file: string): string {
    // Inline loaders are requests too. Of a pattern, only the folder before its first wildcard is a path.
    return written.replace(/[^!]+/g, (part) => {
      const [, path, rest] = /^((?:[^?#*{$]|^#|\$(?!$))*)(.*)$/s.exec(part)!;
      const isPattern = /^[*{$]/.test(rest!) || path!.endsWith("/");
      const fixed = isPattern ? path!.slice(0, Math.max(0, path!.lastIndexOf("/"))) : path!;
      const spelled = fixed && this.#respellPath(fixed, kind, `${ROOT}/${file}`, isPattern);
      return spelled ? spelled + part.slice(fixed.length) : part;
    });
  }

  #respellPath(written: string, kind: Mention["kind"], file: string, isFolder: boolean): string | undefined {
    const [here, there] = [directoryOf(file), directoryOf(afterMoves(file, this.#back))];
    const [head = ""] = written.split("/", 1);
    const alias = written.startsWith("/") ? ROOT : isRelative(written) ? undefined : this.#aliases.get(head);
    const isNextDoor = kind === "url" || (kind === "setting" && (isFolder || written.includes("/")));
    if (!isRelative(written) && !alias && !isNextDoor) return undefined;

    const path = (alias ? `.${written.slice(head.length)}` : written).replaceAll("%20", " ");
    const asked = resolvePath(alias ?? there, path);
    const found = this.#old.find(asked, isFolder);
    // A setting that names a folder means the folder, though it has an index file.
    const target =
      kind === "setting" && found && baseName(found).startsWith("index.") && directoryOf(found) === asked
        ? asked
        : found;
    if (target === undefined) return undefined;
    const moved = afterMoves(target, this.#moves);
    const onlyFolders = isFolder || target !== found;
    if (/\.html?$/.test(file)) this.inPages.add(relativePath(ROOT, moved));
    const base = alias ? afterMoves(alias, this.#moves) : here;
    if (this.#new.find(resolvePath(base, path), onlyFolders) === moved) return undefined;

    // As short as it was: without the index file, without the extension, or with ".js" for ".ts".
    const stem = moved.replace(/(\.d)?\.[^./]+$/, "");
    const shorter = [
      directoryOf(target) === asked && directoryOf(moved),
      target.startsWith(asked) ? stem : stem + extensionOf(asked),
    ];
    const form =
      (target !== asked && shorter.find((each) => each && this.#new.find(each) === moved)) || moved;
    const way = relativePath(base, form);
    const isShort = !isRelative(written) && !alias;
    const spelled =
      alias && isWithin(form, base)
        ? `${head}/${way}`
        : isShort && way
          ? way
          : relativeRequest(here, form).replace(/^\.\/(?=\.\.$)|\/$/, "");
    return kind === "url" ? spelled.replaceAll(" ", "%20") : spelled;
  }
}
