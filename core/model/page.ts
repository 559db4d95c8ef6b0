import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Range } from "../files/place.ts";
import type { RawImportRecord } from "./import-record.ts";

/** A file that a page names, or one of its own `<script>` and `<style>` elements. */
export interface PageReference extends Range {
  /** A module script is bundled, and so is a sheet with what it imports. The other two are copied. */
  readonly role: "module" | "sheet" | "classic" | "file";
  /** Without its query and fragment. For an element of the page's own, none: the range is then its text. */
  readonly address?: string;
  /** The file that it means, whether that exists or not. */
  readonly path: string;
  /** None if it is left as it is. */
  readonly record?: number;
  /** The whole element. */
  readonly element: Range;
}

/** All that the bundler keeps of an HTML file. */
export interface Page {
  readonly path: string;
  /** Whether it only came with entries that are scripts. Then no fault in it fails the build, and its files keep their names. */
  readonly isTemplate: boolean;
  readonly records: readonly RawImportRecord[];
  /** In the order of the document. */
  readonly references: readonly PageReference[];
  readonly warnings: readonly (Range & { readonly problem: Problem })[];
}
