import type { FileChanges } from "../files/input-files.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { Freshness, StepReport } from "../model/steps.ts";
import type { BuiltModule, ModuleJob } from "./build-module.ts";

export interface CachedModule extends BuiltModule {
  readonly job: ModuleJob;
  /** The steps that built it, so that a build that reuses it has the same timeline. */
  readonly steps: readonly StepReport[];
}

/** The modules of the last build. A module depends on its files and its settings, and on no other module. */
export class ModuleCache {
  readonly #entries = new Map<string, CachedModule>();
  /** The ids of the modules that must be built again, and why. */
  readonly #stale = new Map<string, Freshness>();

  lookUp(job: ModuleJob): { freshness: Freshness; cached?: CachedModule } {
    const cached = this.#entries.get(job.target.id);
    if (!cached) return { freshness: "new" };
    const stale = this.#stale.get(job.target.id);
    if (stale) return { freshness: stale };
    if (!cached.cacheable) return { freshness: "uncacheable" };
    const same = cached.job.required === job.required && sameTarget(cached.job.target, job.target);
    return same ? { freshness: "reused", cached } : { freshness: "settings-changed" };
  }

  store(entry: CachedModule): void {
    this.#entries.set(entry.module.id, entry);
    this.#stale.delete(entry.module.id);
  }

  invalidate({ files, layout }: FileChanges): void {
    if (files.size === 0 && !layout) return;
    for (const [id, { dependencies, listsFiles, job }] of this.#entries) {
      const { resolved } = job.target;
      if (resolved.kind === "file" && files.has(resolved.path)) this.#stale.set(id, "file-changed");
      else if (dependencies.some((path) => files.has(path)) || (layout && listsFiles)) {
        this.#stale.set(id, "dependency-changed");
      }
    }
  }

  /** After the options have changed. */
  invalidateAll(): void {
    for (const id of this.#entries.keys()) this.#stale.set(id, "settings-changed");
  }

  /** Drops what a build did not reach, so that memory does not grow with every rename. */
  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.#entries.keys()) {
      if (ids.has(id)) continue;
      this.#entries.delete(id);
      this.#stale.delete(id);
    }
  }
}

function sameTarget(a: ModuleTarget, b: ModuleTarget): boolean {
  if (a === b) return true;
  const sameLoaders =
    a.loaders.length === b.loaders.length &&
    a.loaders.every(
      ({ path, options }, index) => path === b.loaders[index]!.path && options === b.loaders[index]!.options,
    );
  return (
    sameLoaders &&
    a.type === b.type &&
    a.sideEffects === b.sideEffects &&
    a.assetFilename === b.assetFilename &&
    a.tsconfig === b.tsconfig
  );
}
