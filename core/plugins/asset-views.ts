import { decodeText } from "../files/decode.ts";
import type { GeneratedAsset } from "../model/asset.ts";
import type { Assets } from "../seal/assets.ts";
import { RawSource, SourceMapSource, type SourceLike } from "../webpack/sources.ts";
import type { TapRunner } from "./tap-runner.ts";

export type AssetInfo = Record<string, unknown>;

export interface AssetView {
  readonly name: string;
  readonly source: SourceLike;
  readonly info: AssetInfo;
}

/** The build's assets as plugins see them. Every change goes straight to the real ones, and so into the trace. */
export class AssetViews {
  /** `compilation.assets`: older plugins assign to it and delete from it. */
  readonly record: Record<string, SourceLike>;
  readonly #assets: Assets;
  readonly #runner: TapRunner;
  readonly #sources = new WeakMap<GeneratedAsset, SourceLike>();
  readonly #infos = new Map<string, AssetInfo>();

  constructor(assets: Assets, runner: TapRunner) {
    this.#assets = assets;
    this.#runner = runner;
    const sourceOf = (name: string | symbol): SourceLike | undefined => this.get(String(name))?.source;
    this.record = new Proxy({} as Record<string, SourceLike>, {
      ownKeys: () => assets.all.map(({ filename }) => filename),
      has: (_, name) => sourceOf(name) !== undefined,
      get: (empty, name) => sourceOf(name) ?? Reflect.get(empty, name),
      getOwnPropertyDescriptor: (_, name) =>
        sourceOf(name) && { value: sourceOf(name), enumerable: true, configurable: true, writable: true },
      set: (_, name, source: SourceLike) => {
        if (sourceOf(name)) this.update(String(name), source);
        else this.emit(String(name), source);
        return true;
      },
      deleteProperty: (_, name) => {
        this.delete(String(name));
        return true;
      },
    });
  }

  get all(): AssetView[] {
    return this.#assets.all.map(({ filename }) => this.get(filename)!);
  }

  get(name: string): AssetView | undefined {
    const asset = this.#assets.get(name);
    if (!asset) return undefined;
    let source = this.#sources.get(asset);
    if (!source) {
      const content = typeof asset.source === "string" ? asset.source : new RawSource(asset.source).buffer();
      this.#sources.set(asset, (source = new SourceMapSource(content, name, asset.map)));
    }
    return { name, source, info: this.#infos.get(name) ?? {} };
  }

  emit(filename: string, source: SourceLike, info: AssetInfo = {}): void {
    if (typeof filename !== "string" || filename === "") throw new TypeError("An asset needs a file name.");
    const asset = { filename, source: contentOf(source), ...mapOf(source) };
    this.#sources.set(asset, source);
    this.#infos.set(filename, info);
    this.#runner.noteChange(`emitted ${filename}`);
    this.#assets.add(asset, "emitted", this.#runner.plugin);
  }

  update(
    filename: string,
    change: SourceLike | ((old: SourceLike) => SourceLike),
    info?: AssetInfo | ((old: AssetInfo) => AssetInfo),
  ): void {
    const old = this.#existing(filename);
    const view = this.get(filename)!;
    const source = typeof change === "function" ? change(view.source) : change;
    this.#infos.set(filename, typeof info === "function" ? info(view.info) : { ...view.info, ...info });
    if (source === view.source) return;

    const asset = withSource(old, source);
    this.#sources.set(asset, source);
    this.#runner.noteChange(`updated ${filename}`);
    this.#assets.update(filename, asset, "plugin", this.#runner.plugin);
  }

  rename(from: string, to: string): void {
    const asset = { ...this.#existing(from), filename: to };
    this.#infos.set(to, this.get(from)!.info);
    this.#runner.noteChange(`renamed ${from} to ${to}`);
    this.#assets.update(from, asset, "plugin", this.#runner.plugin);
  }

  delete(filename: string): void {
    if (!this.#assets.get(filename)) return;
    this.#runner.noteChange(`deleted ${filename}`);
    this.#assets.delete(filename, this.#runner.plugin);
  }

  #existing(filename: string): GeneratedAsset {
    const asset = this.#assets.get(filename);
    if (!asset) throw new Error(`There is no asset named ${JSON.stringify(filename)}.`);
    return asset;
  }
}

function withSource(
  { segments, checkpoints, map: _old, ...asset }: GeneratedAsset,
  source: SourceLike,
): GeneratedAsset {
  let content = contentOf(source);
  if (typeof asset.source !== "string") return { ...asset, source: content };
  // Text that comes back as a Buffer is still text to the minifier and to the page.
  const decoded = typeof content === "string" ? undefined : decodeText(content);
  if (decoded?.encoding === "utf-8") content = decoded.text;

  // A banner only moves the text, so its labelled stretches move with it.
  const shift = typeof content === "string" ? content.indexOf(asset.source) : -1;
  const moved =
    shift < 0
      ? undefined
      : segments?.map((one) => ({ ...one, start: one.start + shift, end: one.end + shift }));
  const points = shift < 0 ? undefined : checkpoints?.map((one) => ({ ...one, at: one.at + shift }));
  return {
    ...asset,
    source: content,
    ...mapOf(source),
    ...(moved && { segments: moved }),
    ...(points && { checkpoints: points }),
  };
}

function contentOf(source: SourceLike): string | Uint8Array {
  const content: unknown = typeof source?.source === "function" ? source.source() : undefined;
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  throw new TypeError("An asset must be a source, such as new compiler.webpack.sources.RawSource(text).");
}

function mapOf(source: SourceLike): Pick<GeneratedAsset, "map"> {
  const map = source.map?.();
  return map ? { map } : {};
}
