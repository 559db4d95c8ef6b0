// Make has minified each module's functions and classes already. The outline of a script is its text with a blank in
// place of each, and is all that must be parsed again:
//
//   function area(radius) {          function area(){0}         function t(e){return n*e*e}
//     return PI * radius * radius;
//   }

import type { Range } from "../../files/place.ts";
import type { GeneratedAsset } from "../../model/asset.ts";
import type { MinifiedPart } from "../../model/minified.ts";
import { scriptOf } from "../../model/module.ts";
import { isReservedWord } from "../../syntax/identifiers.ts";
import type { CodegenModule, Rewrite } from "../generate/codegen-module.ts";
import { Shifts } from "./shifts.ts";

/** A range of the script that a part fills. */
export interface Blank extends Range {
  readonly text: string;
  readonly part: MinifiedPart;
  /** What each of the part's holes is called in the script. */
  readonly names: readonly string[];
  /** From an offset in the module's code to one in the script. */
  place(offset: number): number;
}

export type FindGenerated = (id: string) => CodegenModule | undefined;

/** In order. A script that a plugin or Babel has rewritten has no segments, and so no blanks. */
export function findBlanks({ source, segments = [] }: GeneratedAsset, generatedOf: FindGenerated): Blank[] {
  const blanks: Blank[] = [];
  for (const segment of segments) {
    const generated = segment.kind === "module" ? generatedOf(segment.name) : undefined;
    if (!generated || generated.code !== source.slice(segment.start, segment.end)) continue;
    const { fitting, shifts } = fitParts(generated);
    const place = (offset: number): number => segment.start + shifts.after(offset);
    for (const { part, names, start, end } of fitting) {
      blanks.push({
        start: segment.start + start,
        end: segment.start + end,
        text: part.blank,
        part,
        names,
        place,
      });
    }
  }
  return blanks;
}

interface Fit {
  /** Their ranges are in the generated code. */
  readonly fitting: readonly (Range & Pick<Blank, "part" | "names">)[];
  readonly shifts: Shifts;
}

const fits = new WeakMap<CodegenModule, Fit>();

/** A part still fits if nothing has been rewritten in it but names. */
function fitParts(generated: CodegenModule): Fit {
  if (fits.has(generated)) return fits.get(generated)!;
  const { module, rewrites } = generated;
  const fitting: Fit["fitting"][number][] = [];
  let next = 0;
  let growth = 0;
  const pass = (): Rewrite => {
    const rewrite = rewrites[next++]!;
    growth += rewrite.text.length - (rewrite.end - rewrite.start);
    return rewrite;
  };

  for (const part of scriptOf(module)?.minified ?? []) {
    while (rewrites[next] && rewrites[next]!.end <= part.start) pass();
    const start = part.start + growth;
    const renamed = new Map<number, string | undefined>();
    while (rewrites[next] && rewrites[next]!.end < part.end) {
      const rewrite = pass();
      renamed.set(rewrite.start, newNameIn(rewrite, module.origin.code));
    }
    // One that reaches its end, or takes all of it away.
    const crossing = rewrites[next] && rewrites[next]!.start < part.end ? rewrites[next]! : undefined;
    if (crossing)
      renamed.set(
        crossing.start,
        crossing.end === part.end ? newNameIn(crossing, module.origin.code) : undefined,
      );
    if ([...renamed.values()].some((name) => name === undefined || part.names.includes(name))) continue;
    if (crossing) pass();
    const names = part.holes.map(({ start: at, name }) => renamed.get(at) ?? name);
    fitting.push({ part, names, start, end: part.end + growth });
  }
  fits.set(generated, { fitting, shifts: new Shifts(rewrites) });
  return fits.get(generated)!;
}

/** "b", if the rewrite turns the name `a` into `b`, or the shorthand `a` into `a: b`. */
function newNameIn({ start, end, text }: Rewrite, code: string): string | undefined {
  const [, key, name] = /^;?(?:([\w$]+): )?([A-Za-z_$][\w$]*)$/.exec(text) ?? [];
  const old = code.slice(start, end);
  const isRename = /^[\w$]+$/.test(old) && (key ?? old) === old && !isReservedWord(old);
  return isRename && name !== undefined && !isReservedWord(name) ? name : undefined;
}
