import { extensionOf } from "../../../core/files/paths.ts";
import type { FileData } from "../../project/project.ts";
import { addressOf, BASE, isScript, type Program } from "../program.ts";
import { registerScript } from "./stack.ts";

/** The kinds that a browser will not take on sight. */
const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const CSS_REFERENCE =
  /\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^\s)]*))\s*\)|(@import\s*)(?:"([^"]*)"|'([^']*)')/gi;

/** Stands in for a web server: it turns the address of one of the program's files into a `blob:` URL. */
export class ServedFiles {
  readonly #files: Map<string, FileData>;
  readonly #roots: readonly string[];
  readonly #modules: ReadonlySet<string>;
  readonly #blobs = new Map<string, string>();
  readonly #addresses = new Map<string, string>();

  constructor({ files, publicPath, native }: Program) {
    this.#files = new Map(files);
    this.#roots = [URL.parse(publicPath, BASE)?.href ?? BASE, BASE];
    this.#modules = new Set(native?.modules);
  }

  /** The path of the file at an address, if there is one. */
  pathAt(address: string, base = document.baseURI): string | undefined {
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
    this.#addresses.set(url, new URL(address, base ?? document.baseURI).href);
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

  urlOf(path: string): string {
    let url = this.#blobs.get(path);
    if (url !== undefined) return url;
    // Two style sheets may import each other.
    this.#blobs.set(path, "data:text/css,");

    let content = this.#files.get(path)!;
    let type = TYPES[extensionOf(path.replace(/\?.*/, ""))] ?? "";
    const script = typeof content === "string" && !type && (isScript(path) || this.#modules.has(path));
    if (script) {
      type = "text/javascript; charset=utf-8";
      content = `${content}\n//# sourceURL=${addressOf(path)}`;
    } else if (type.startsWith("text/css")) {
      const css = typeof content === "string" ? content : new TextDecoder().decode(content);
      content = this.serveInCss(css, addressOf(path));
    }
    url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
    this.#blobs.set(path, url);
    if (script)
      for (const name of [addressOf(path), url]) registerScript(name, content as string, { file: path });
    return url;
  }
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
