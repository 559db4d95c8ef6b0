import type { Build } from "../model/build.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { assetConflict } from "../diagnostics/seal-problems.ts";
import type { StepOf } from "../model/steps.ts";
import type { Entrypoint, GeneratedAsset } from "../model/asset.ts";
import { hashOf } from "./hash.ts";

/** The assets of a build. Every change goes through here, so that the trace misses none. */
export class Assets {
  entrypoints: Entrypoint[] = [];
  #assets = new Map<string, GeneratedAsset>();
  readonly #build: Build;

  constructor(build: Build) {
    this.#build = build;
  }

  /** In the order that they were added, which puts an asset before those that name it. */
  get all(): GeneratedAsset[] {
    return [...this.#assets.values()];
  }

  get(filename: string): GeneratedAsset | undefined {
    return this.#assets.get(filename);
  }

  add(asset: GeneratedAsset, what: StepOf<"render">["what"], by?: string): void {
    const existing = this.#assets.get(asset.filename);
    if (existing) {
      // Two copies of one image have one hashed name, and that is no conflict.
      if (hashOf(existing.source) !== hashOf(asset.source))
        this.#build.report(diagnose("error", assetConflict(asset.filename)));
      return;
    }
    this.#assets.set(asset.filename, asset);
    this.#build.record?.({ kind: "render", asset, what, by });
  }

  /** `asset` takes the place of the one named `filename`, under its own name. */
  update(filename: string, asset: GeneratedAsset, what: StepOf<"update-asset">["what"], by?: string): void {
    if (asset.filename === filename) this.#assets.set(filename, asset);
    else if (this.#assets.has(asset.filename))
      return this.#build.report(diagnose("error", assetConflict(asset.filename)));
    else this.#rename(filename, asset);
    this.#build.record?.({ kind: "update-asset", filename, asset, what, by });
  }

  delete(filename: string, by: string): void {
    if (!this.#assets.delete(filename)) return;
    this.#mapEntrypoints((files) => files.filter((file) => file !== filename));
    this.#build.record?.({ kind: "delete-asset", filename, by });
  }

  #rename(from: string, to: GeneratedAsset): void {
    this.#assets = new Map(
      this.all.map((asset) => (asset.filename === from ? [to.filename, to] : [asset.filename, asset])),
    );
    this.#mapEntrypoints((files) => files.map((file) => (file === from ? to.filename : file)));
  }

  #mapEntrypoints(change: (files: readonly string[]) => string[]): void {
    this.entrypoints = this.entrypoints.map(({ scripts, styles, ...entrypoint }) => ({
      ...entrypoint,
      scripts: change(scripts),
      styles: change(styles),
    }));
  }
}
