import { mediaTypeOf } from "../../../core/files/media-types.ts";
import { GUARD, MARKS, patternOf } from "../guard/marks.ts";
import { addressOf, BASE, isScript, type Program } from "../program.ts";
import { registerScript } from "./stack.ts";

const CSS_REFERENCE =
  /\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^\s)]*))\s*\)|(@import\s*)(?:"([^"]*)"|'([^']*)')/gi;

const MARKED_REQUEST = new RegExp(
  String.raw`${patternOf(MARKS.request)}("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`,
  "g",
);

// oxlint-disable-next-line no-eval -- under another name it runs text as a script of its own
const runText = eval;

/** What a relative address starts from, in a frame or in a worker. */
export function here(): string {
  return globalThis.document?.baseURI ?? location.href;
}

/** Stands in for a web server: it turns the address of one of the program's files into a `blob:` URL. */
export class ServedFiles {
  #files: Program["files"];
  version: number;
  readonly #roots: readonly string[];
  readonly #modules: ReadonlySet<string>;
  readonly #commonJsEntries: ReadonlySet<string>;
  /** The paths of scripts, by the numbers that their marks hold. 0 is the page. */
  readonly #scripts = [""];
  readonly #requests = new Map<string, string[]>();
  readonly #blobs = new Map<string, string>();
  readonly #addresses = new Map<string, string>();

  constructor({ files, publicPath, native, entries }: Program, version = 0) {
    this.version = version;
    this.#files = files;
    this.#roots = [URL.parse(publicPath, BASE)?.href ?? BASE, BASE];
    this.#modules = new Set(native?.modules);
    this.#commonJsEntries = new Set(
      entries.flatMap(({ format, path }) => (format === "commonjs" ? path : [])),
    );
  }

  get all(): Program["files"] {
    return this.#files;
  }

  /** Serves another build from now on. What has been loaded from the last one stays loaded. */
  replace(files: Program["files"], version: number): void {
    for (const [path, url] of this.#blobs) {
      const [before, now] = [this.#files.get(path), files.get(path)];
      // The last update's script is not in the new build, and may still be loading.
      if (now === undefined || isSameData(before, now)) continue;
      URL.revokeObjectURL(url);
      this.#blobs.delete(path);
    }
    [this.#files, this.version] = [files, version];
  }

  /** The path of the file at an address, if there is one. */
  pathAt(address: string, base = here()): string | undefined {
    if (/^(?:#|$|data:|blob:)/.test(address)) return undefined;
    const href = URL.parse(address, base)?.href.replace(/[?#].*/, "");
    for (const root of this.#roots) {
      if (!href?.startsWith(root)) continue;
      const path = decode(href.slice(root.length));
      if (this.#files.has(path)) return path;
      // As with "[name].js?v=[contenthash]".
      const withQuery = [...this.#files.keys()].find((name) => name.startsWith(`${path}?`));
      if (withQuery) return withQuery;
    }
    return undefined;
  }

  /** Any other address comes back as it is, for the frame's policy to refuse. */
  serve(address: string, base?: string): string {
    const path = this.pathAt(address, base);
    if (path === undefined) return address;
    const url = this.urlOf(path) + (/#.*/.exec(address)?.[0] ?? "");
    this.#addresses.set(url, new URL(address, base ?? here()).href);
    return url;
  }

  /** The inverse of `serve`: the runtime finds its chunks from `document.currentScript.src`. */
  addressBehind(url: string): string {
    return this.#addresses.get(url) ?? url;
  }

  serveInCss(css: string, base?: string): string {
    return css.replace(CSS_REFERENCE, (whole, a, b, c, atImport = "", d, e) => {
      const address = (a ?? b ?? c ?? d ?? e) as string;
      const served = this.serve(address, base);
      return served === address ? whole : `${atImport}url("${served}")`;
    });
  }

  /** As `pathAt`, for what the script at `from` imports. A bare name is no address. */
  pathOfRequest(request: string, from: string): string | undefined {
    return /^(?:\.{0,2}\/|https?:)/.test(request) ? this.pathAt(request, addressOf(from)) : undefined;
  }

  pathOfScript(number: number): string {
    return this.#scripts[number] ?? "";
  }

  /** What a file's import statements ask for. */
  requestsOf(path: string): readonly string[] {
    this.urlOf(path);
    return this.#requests.get(path) ?? [];
  }

  textOf(path: string): string {
    const content = this.#files.get(path)!;
    return typeof content === "string" ? content : new TextDecoder().decode(content);
  }

  /** A CommonJS file as a function, as Node makes it. */
  functionOf(path: string): (...values: unknown[]) => void {
    const lead = "(function (exports, require, module, __filename, __dirname) {\n";
    const code = this.#fillMarks(path, this.textOf(path)).replace(/^#!/, "//");
    const text = `${lead}${code}\n})\n//# sourceURL=${addressOf(path)}`;
    registerScript(addressOf(path), text, { file: path, version: this.version }, lead.length);
    return runText(text) as () => void;
  }

  /** Tells a script's marks which script they are in, and points its import statements at their files. */
  #fillMarks(path: string, code: string): string {
    const requests: string[] = [];
    this.#requests.set(path, requests);
    return code
      .replaceAll(MARKS.inScript, `${GUARD}.in(${this.#scripts.push(path) - 1}).`)
      .replace(MARKED_REQUEST, (whole, literal: string) => {
        requests.push(runText(literal) as string);
        const target = this.pathOfRequest(requests.at(-1)!, path);
        if (target === undefined) return whole;
        // A worker has no import map to lead an address to its file.
        const address = typeof document === "undefined" ? this.urlOf(target) : addressOf(target);
        // Spaces take the place of the request, so that a stack's offsets hold.
        return `"${address}"${MARKS.request}${" ".repeat(literal.length)}`;
      });
  }

  urlOf(path: string): string {
    let url = this.#blobs.get(path);
    if (url !== undefined) return url;
    // Two style sheets may import each other.
    this.#blobs.set(path, "data:text/css,");

    let content = this.#files.get(path)!;
    let type = mediaTypeOf(path.replace(/\?.*/, ""));
    // A CommonJS entry is started by a script element too, which a runtime may ask for its own address.
    const isStarter = this.#commonJsEntries.has(path);
    const script =
      !isStarter &&
      typeof content === "string" &&
      type !== "application/json" &&
      (isScript(path) || this.#modules.has(path));
    if (isStarter) {
      type = "text/javascript";
      content = `${GUARD}.in(${this.#scripts.push(path) - 1}).start();`;
    } else if (script) {
      type = "text/javascript; charset=utf-8";
      content = `${this.#fillMarks(path, content as string)}\n//# sourceURL=${addressOf(path)}`;
    } else if (type === "text/css") {
      type += "; charset=utf-8";
      content = this.serveInCss(this.textOf(path), addressOf(path));
    }
    url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
    this.#blobs.set(path, url);
    if (script)
      for (const name of [addressOf(path), url])
        registerScript(name, content as string, { file: path, version: this.version });
    return url;
  }
}

function isSameData(a: string | Uint8Array | undefined, b: string | Uint8Array): boolean {
  if (typeof a !== "object" || typeof b === "string") return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
