// A lesson of the course has a short link, `<site>#lesson:<id>`. Once released, an id opens for ever.

import { undoPercentEncoding } from "./pasted-text.ts";

export function shortLink(base: string, id: string): string {
  return `${base}#lesson:${id}`;
}

export function lessonIdIn(text: string): string | null {
  return /#lesson:([\w-]*)/.exec(undoPercentEncoding(text))?.[1] ?? null;
}
