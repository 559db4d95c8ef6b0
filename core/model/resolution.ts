import type { Problem } from "../diagnostics/diagnostic.ts";
import type { ExternalType } from "../options/externals.ts";

/** One thing that the resolver tried. */
export interface ResolveAttempt {
  /** Relative to the context, or the request that an alias or a package field led to. */
  readonly path: string;
  /** Why it was tried, in a few words: `as written`, `with ".js" added`, `"exports" of react`. */
  readonly rule: string;
  readonly outcome: "found" | "missing" | "redirected";
}

export type Resolved =
  | { readonly kind: "file"; readonly path: string; readonly query: string; readonly fragment: string }
  /** Left to the host by `externals`: a global expression, or a name for the host's `require` or `import()`. */
  | {
      readonly kind: "external";
      readonly type: ExternalType;
      readonly name: string;
      /** From `["commonjs path", "sep"]`: the code that reads the wanted part of what the host gives. */
      readonly members?: string;
      /** For "umd", whose `name` is the global: its names for the other two hosts. */
      readonly umd?: { readonly commonjs: string; readonly amd: string };
    }
  /** Replaced with an empty module by `false` in an alias or a `browser` field. */
  | { readonly kind: "ignored"; readonly name: string }
  | { readonly kind: "failed"; readonly problem: Problem };

export type ResolvedFile = Extract<Resolved, { kind: "file" }>;

export function pathOf(resolved: Resolved | undefined): string | undefined {
  return resolved?.kind === "file" ? resolved.path : undefined;
}

export interface Resolution {
  readonly resolved: Resolved;
  /** In the order tried. Empty unless the build is traced. */
  readonly attempts: readonly ResolveAttempt[];
}

/** The `paths` and `baseUrl` of a tsconfig.json. */
export interface PathMapping {
  /** Equal keys give equal candidates. */
  readonly key: string;
  /** The absolute paths to try for a request, in order. */
  candidates(request: string): readonly { readonly path: string; readonly rule: string }[];
}
