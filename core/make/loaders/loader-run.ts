import type { Problem, Severity } from "../../diagnostics/diagnostic.ts";
import { relativeRequest } from "../../files/paths.ts";
import type { LoaderUse, ModuleTarget } from "../../model/module-target.ts";
import type { EmittedFile } from "../../model/module.ts";
import type { ResolvedFile } from "../../model/resolution.ts";
import type { LoadBuild } from "../loaded-source.ts";

export type LoaderFunction = (this: object, ...values: unknown[]) => unknown;

/** One loader of a chain, in the shape that loaders see in `this.loaders`. */
export interface ChainLink extends LoaderUse {
  /** "?a=1", or "??" and its ident when its options are an object. */
  readonly query: string;
  readonly request: string;
  /** Passed from its pitch to its normal function. */
  readonly data: object;
  normal?: LoaderFunction;
  pitch?: LoaderFunction;
  raw?: boolean;
}

/** One module's way through its loaders: where it has got to, and what the loaders have reported. */
export class LoaderRun {
  readonly build: LoadBuild;
  readonly target: ModuleTarget;
  readonly file: ResolvedFile;
  readonly chain: readonly ChainLink[];
  readonly dependencies = new Set<string>();
  readonly emitted: EmittedFile[] = [];
  readonly problems: { severity: Severity; problem: Problem }[] = [];
  cacheable = true;
  /** Whether a loader resolved a request, which another file could answer once files come or go. */
  listsFiles = false;
  /** The loader at work. */
  index = 0;

  constructor(target: ModuleTarget, build: LoadBuild) {
    if (target.resolved.kind !== "file") throw new TypeError(`${target.id} has no file to run loaders on.`);
    this.build = build;
    this.target = target;
    this.file = target.resolved;
    this.chain = target.loaders.map((use) => {
      const query = typeof use.options === "string" ? `?${use.options}` : use.options ? `??${use.ident}` : "";
      return { ...use, query, request: use.path + query, data: {} };
    });
  }

  get current(): ChainLink {
    return this.chain[this.index]!;
  }

  /** The module and the loader at work, as steps name them. */
  get subject(): { module: string; loader: string } {
    return { module: this.target.id, loader: relativeRequest(this.build.options.context, this.current.path) };
  }

  /** The loader at work, as messages name it. */
  get who(): string {
    return `the loader "${this.subject.loader}"`;
  }

  /** The build notices a change only in a file that it has read. One that it cannot read may yet appear. */
  depend(path: string): void {
    this.dependencies.add(path);
    try {
      this.build.files.read(path);
    } catch {
      this.cacheable = false;
    }
  }
}
