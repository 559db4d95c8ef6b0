import type { Node } from "@babel/types";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import type { Range } from "../../files/place.ts";
import type { RawImportRecord } from "../../model/import-record.ts";
import type { Export, Site } from "../../model/script.ts";
import type { RewriteReason } from "../../model/steps.ts";
import { rangeOf } from "../../syntax/parse.ts";

/** What a scan has found so far. */
export class Findings {
  readonly records: RawImportRecord[] = [];
  readonly imports = new Map<string, number>();
  readonly exports = new Map<string, Export>();
  readonly stars: number[] = [];
  readonly sites: Site[] = [];
  readonly warnings: (Range & { problem: Problem })[] = [];

  addRecord(record: RawImportRecord): number {
    return this.records.push(record) - 1;
  }

  edit(start: number, end: number, text: string, why: RewriteReason, record?: number): void {
    this.sites.push({ kind: "edit", start, end, text, why, record });
  }

  warn(node: Node, problem: Problem): void {
    this.warnings.push({ ...rangeOf(node), problem });
  }
}
