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
} as const;

const ANY_MARK = new RegExp(
  Object.values(MARKS)
    .map((mark) => mark.replace(/[$().*?]/g, "\\$&"))
    .join("|"),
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
