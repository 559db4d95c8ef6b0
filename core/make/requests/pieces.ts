import type * as t from "@babel/types";
import type { Range } from "../../files/place.ts";
import type { Piece } from "../../model/script.ts";
import type { RewriteReason } from "../../model/steps.ts";
import { keyOf } from "../../syntax/identifiers.ts";
import type { CodeFor } from "../scan/constants.ts";
import type { Findings } from "../scan/findings.ts";
import type { FileFinder } from "./find-files.ts";

/** What the scanner lends to the code for each kind of request. */
export interface Scan {
  readonly code: string;
  readonly found: Findings;
  readonly finder: FileFinder;
  readonly codeFor: CodeFor;
  /** A semicolon, if text that starts with a bracket needs one here. */
  semicolonBefore(node: t.Node): string;
  /** Declares the import that a record binds, which the author did not write, and notes a use of it in `node`. */
  addImport(record: number, node: t.Node): void;
}

export function compose(
  { found }: Scan,
  { start, end }: Range | t.Node,
  why: RewriteReason,
  ...pieces: Piece[][]
): void {
  found.sites.push({ kind: "composed", start: start!, end: end!, why, pieces: pieces.flat() });
}

/** An object with a row for each request. */
export function tableOf(rows: Iterable<readonly [key: string, value: readonly Piece[]]>): Piece[] {
  const lines = [...new Map(rows)].flatMap(([key, value]) => [`\n  ${keyOf(key)}: `, ...value, ","]);
  return ["{", ...lines, lines.length > 0 ? "\n}" : "}"];
}
