import type { Entrypoint } from "../../core/model/asset.ts";

/** The made-up address of the folder that a program is served from. `.invalid` can never be a real host. */
export const BASE = "https://preview.invalid/";

/** A file that starts the program, and how it hands over its exports. */
export interface Entry extends Pick<Entrypoint, "name" | "format" | "libraryGlobal"> {
  readonly path: string;
}

/** All that a frame is given. It can reach nothing else. */
export interface Program {
  readonly html: string;
  /** By path under `BASE`. Scripts are guarded already. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** A second address for the same files, from `output.publicPath`. */
  readonly publicPath: string;
  readonly entries: readonly Entry[];
  /** Why parts of it are left out. The console starts with these. */
  readonly obstacles: readonly string[];
  /** For a native run: the page's scripts to leave out, the files that are ES modules, and those to start. */
  readonly native?: {
    readonly without: readonly string[];
    readonly modules: readonly string[];
    readonly entries: readonly string[];
  };
  /** For how many milliseconds it may run without a pause. */
  readonly patience: number;
}

export function addressOf(path: string): string {
  return BASE + path.split("/").map(encodeURIComponent).join("/");
}

export function isScript(path: string): boolean {
  return /\.[cm]?js(?:\?|$)/.test(path);
}
