import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Range } from "../files/place.ts";
import type { RawImportRecord } from "./import-record.ts";
import type { MinifiedPart } from "./minified.ts";
import type { Names, Use } from "./names.ts";
import type { MemberSite, ShakingFacts } from "./shaking-facts.ts";
import type { RewriteReason } from "./steps.ts";

export type { Use };

/** A range that will be rewritten. Most must wait for seal, when ids and bindings are known. */
export type Site = Range &
  (
    | { readonly kind: "edit"; readonly text: string; readonly why: RewriteReason; readonly record?: number }
    /** A use of an import. `prefix` is the key that a shorthand needs, or the semicolon that a call does. */
    | { readonly kind: "reference"; readonly local: string; readonly use: Use; readonly prefix: string }
    /** Found only when shaking. */
    | MemberSite
    /** A whole `import("./a.js")` or `require("./a.js")`, the arguments of a `new URL`, or a request to `hot.accept`. */
    | { readonly kind: "request"; readonly record: number }
    /** Text with requests in it, such as a table of all that a computed request may be. */
    | {
        readonly kind: "composed";
        readonly why: RewriteReason;
        readonly pieces: readonly Piece[];
        /** Set if it replaces only the `import(` or `require(` of a call, which means the same as it was written. */
        readonly call?: "dynamic" | "require";
      }
    | { readonly kind: "public-path"; readonly use: Use; readonly prefix: string }
    /** `require`, `module` and the like in an ES module, where they can only mean globals. */
    | { readonly kind: "global"; readonly name: string; readonly use: Use; readonly prefix: string }
    | { readonly kind: "import-meta" | "hot" | "require-main" }
  );

/** Plain text, a helper of the runtime, the code that loads a record's target, or that target's id. */
export type Piece =
  | string
  | { readonly helper: string }
  | { readonly load: number }
  | { readonly idOf: number };

export function recordsIn(pieces: readonly Piece[]): number[] {
  return pieces.flatMap((piece) =>
    typeof piece === "string" || "helper" in piece ? [] : "load" in piece ? piece.load : piece.idOf,
  );
}

export interface LocalExport {
  readonly local: string;
  /** Where the binding is declared. */
  readonly range: Range;
}

/** An export is one of the module's own bindings, or passes on what an import record names. */
export type Export = LocalExport | { readonly record: number };

/** All that the bundler keeps of a JavaScript file once its AST is gone. */
export interface Script {
  readonly format: "esm" | "commonjs";
  readonly records: readonly RawImportRecord[];
  /** The index of the record behind each imported name. */
  readonly imports: ReadonlyMap<string, number>;
  readonly exports: ReadonlyMap<string, Export>;
  /** The indexes of the `export *` records. */
  readonly stars: readonly number[];
  /** In source order. */
  readonly sites: readonly Site[];
  /** Every name in the file that a generated one could collide with. */
  readonly takenNames: ReadonlySet<string>;
  /** The name given to `export default function () {}`, which must still call itself "default". */
  readonly anonymousDefault: string | null;
  /** Where its last statement ends, if that has no semicolon, so that code put after it could continue it. */
  readonly openEnd: number | null;
  /** Whether its top level mentions `this`. */
  readonly usesThis: boolean;
  readonly awaits: boolean;
  readonly callsEval: boolean;
  /** CommonJS that is seen to need sloppy mode. */
  readonly sloppy: boolean;
  readonly shaking: ShakingFacts | null;
  readonly names: Names | null;
  /** When minifying: its functions and classes, in source order. */
  readonly minified: readonly MinifiedPart[];
  readonly warnings: readonly (Range & { readonly problem: Problem })[];
}

export type SiteOf<Kind extends Site["kind"]> = Site & { readonly kind: Kind };
