import type { Range } from "../../../core/files/place.ts";

/** A function or method of one of core's files, with the comment above it. It relies on the formatter's layout. */
export function functionRange(source: string, name: string): Range | null {
  const comment = String.raw`(?:^ *(?:/\*\*| \*|//).*\r?\n)*`;
  const declaration = String.raw`(?:export |[\w.]+ = )?(?:async )?function\*? ${name}[(<]`;
  const method = String.raw`(?:async )?${name}\((?:.*\{|)\r?$`;
  const head =
    new RegExp(`${comment}^( *)${declaration}`, "m").exec(source) ??
    new RegExp(`${comment}^(  )${method}`, "m").exec(source);
  if (!head) return null;
  const close = new RegExp(String.raw`^${head[1]}\}[,;]?\r?$`, "gm");
  close.lastIndex = head.index;
  return close.exec(source) ? { start: head.index, end: close.lastIndex } : null;
}
