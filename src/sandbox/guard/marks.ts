import { BASE } from "../program.ts";

/** The global that guarded code calls. It returns nothing, and throws once the program has run too long. */
export const GUARD = "$glasspack";

/** Every text that guarding inserts. None has a line break, so lines keep their numbers. */
export const MARKS = {
  statement: `;${GUARD}();`,
  test: `${GUARD}(),`,
  arrow: ` ${GUARD}()?0:`,
  /** A lone statement in the `else` cannot take an `else` that belongs to an outer `if`. */
  body: `if(${GUARD}());else `,
  evalStart: `${GUARD}.code(`,
  evalEnd: `/*${GUARD}*/)`,
  /** These two come before `import.meta` and `import()`. Serving a script puts its number in place of the 0. */
  metaStart: `${GUARD}.in(0).meta(`,
  inScript: `${GUARD}.in(0).`,
  /** Before the request of an import statement. Serving a script puts the file's address before that. */
  request: `/*${GUARD} request*/`,
} as const;

/** These stand round the calls that report on hoisted modules. */
export const CHECKPOINT = { start: `/*${GUARD} checkpoint*/`, end: `/*${GUARD} end*/` } as const;

export function patternOf(mark: string): string {
  return mark.replace(/[$().*?]/g, "\\$&");
}

const ANY_MARK = new RegExp(
  [
    `"(?:${patternOf(BASE)}|blob:)[^"]*"(?=${patternOf(MARKS.request)})`,
    `${patternOf(CHECKPOINT.start)}.*?${patternOf(CHECKPOINT.end)}`,
    ...Object.values(MARKS).map((mark) => patternOf(mark).replace("(0", "(\\d+")),
  ].join("|"),
  "g",
);

/** The text as it was before it was guarded. */
export function removeGuards(code: string): string {
  return code.replace(ANY_MARK, "");
}

/** Where an offset of guarded code was before. One inside a guard gives the place where the guard went in. */
export function unguardedOffset(code: string, offset: number): number {
  let inserted = 0;
  for (const { index, 0: mark } of code.matchAll(ANY_MARK)) {
    if (index >= offset) break;
    inserted += Math.min(mark.length, offset - index);
  }
  return offset - inserted;
}
