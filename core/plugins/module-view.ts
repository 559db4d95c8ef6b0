import { directoryOf } from "../files/paths.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { Module } from "../model/module.ts";
import { pathOf } from "../model/resolution.ts";
import { RawSource } from "../webpack/sources.ts";

/** A target's file with its query, as webpack writes it. Externals have none. */
export function resourceOf({ resolved }: ModuleTarget): string | undefined {
  return resolved.kind === "file" ? resolved.path + resolved.query + resolved.fragment : undefined;
}

/** A module as plugins see it. It exists from before the module is built. */
export class ModuleView {
  readonly type: string;
  readonly resource: string | undefined;
  readonly context: string | undefined;
  readonly request: string;
  readonly userRequest: string;
  readonly loaders: readonly { loader: string; options: unknown }[];
  /** Plugins keep notes of their own in these two. */
  readonly buildInfo = {};
  readonly buildMeta = {};
  readonly addError: ((error: unknown) => void) | undefined;
  readonly #target: ModuleTarget;
  #built: Module | undefined;

  constructor(target: ModuleTarget, addError?: (error: unknown) => void) {
    this.addError = addError;
    this.#target = target;
    this.type = target.type;
    this.resource = resourceOf(target);
    this.context = target.resolved.kind === "file" ? directoryOf(target.resolved.path) : undefined;
    this.loaders = target.loaders.map(({ path, options }) => ({ loader: path, options }));
    this.userRequest = this.resource ?? target.id;
    this.request = [...target.loaders.map(({ path }) => path), this.userRequest].join("!");
  }

  /** These two are static so that plugins do not see them. */
  static finish(view: ModuleView, module: Module): void {
    view.#built = module;
  }

  static moduleOf(view: ModuleView): Module | undefined {
    return view.#built;
  }

  get dependencies(): { request: string }[] {
    return this.#built?.records.map(({ request }) => ({ request })) ?? [];
  }

  identifier(): string {
    return this.request;
  }

  readableIdentifier(): string {
    return this.#target.id;
  }

  nameForCondition(): string | null {
    return pathOf(this.#target.resolved) ?? null;
  }

  size(): number {
    return this.#built?.size ?? 0;
  }

  originalSource(): RawSource | null {
    const built = this.#built;
    return built ? new RawSource("bytes" in built ? built.bytes : built.origin.code) : null;
  }
}
