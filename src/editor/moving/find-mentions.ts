// Where a file names other files. A build knows only the files that it reached, and no import of a type.

import type { Range } from "../../../core/files/place.ts";
import { tokenise } from "../../sandbox/guard/tokens.ts";

export interface Mention extends Range {
  /** To a request, "a/b.js" is in a package. To a URL and a setting, it is next door. */
  readonly kind: "request" | "url" | "setting";
}

const SETTINGS = /(^|\/)([^/]+\.config\.[cm]?[jt]s|package\.json|[jt]sconfig[^/]*\.json)$/;
/** The tokens before a request, with spaces between them. */
const BEFORE_REQUEST =
  /(?:(?<!\. )\b(?:from|import|(?:import|require) \()|\b(?:require|meta) \. (?:resolve|context|glob) \(|[hH]ot (?:\??\.) accept \()$/;
const IN_STYLES =
  /\/\*[^]*?\*\/|(?:url\(\s*|@import\s*|\bfrom\s+)(?:"([^"\n]*)"|'([^'\n]*)')|url\(\s*([^\s"')]+)/dgi;
const IN_PAGES = /<!--[^]*?-->|\s(src|href|poster|srcset)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/dgi;
const INLINE_SCRIPT = /<script\b[^>]*>([^]*?)<\/script/dgi;

export function findMentions(path: string, text: string): Mention[] {
  if (SETTINGS.test(path)) return inScript(text, path.endsWith(".json") ? "json" : "config");
  if (/\.[cm]?[jt]sx?$/i.test(path)) return inScript(text);
  if (/\.css$/i.test(path)) return inStyles(text);
  return /\.html?$/i.test(path) ? inPage(text) : [];
}

function inScript(text: string, settings?: "json" | "config"): Mention[] {
  const tokens = tokenise(text);
  let listEnd = -1;
  return tokens.flatMap(({ text: word, start, partner }, index): Mention | [] => {
    if (word !== "[" && !/^["'`]./s.test(word)) return [];
    const before = tokens
      .slice(Math.max(0, index - 4), index)
      .map((token) => token.text)
      .join(" ");
    const isRequest = index < listEnd || BEFORE_REQUEST.test(before);
    if (word === "[") {
      if (isRequest) listEnd = partner;
      return [];
    }
    // Of a template, this is the part before its first "${", with the "$".
    const range = { start: start + 1, end: start + word.length - 1 };
    if (isRequest) return { ...range, kind: "request" };
    if (before.endsWith("new URL (") && tokens[index + 2]?.text === "import")
      return { ...range, kind: "url" };
    const isKey = settings === "json" && tokens[index + 1]?.text === ":";
    return settings && !isKey ? { ...range, kind: "setting" } : [];
  });
}

function inStyles(text: string): Mention[] {
  return [...text.matchAll(IN_STYLES)].flatMap(({ indices }): Mention | [] => {
    const found = indices![1] ?? indices![2] ?? indices![3];
    return found ? { start: found[0], end: found[1], kind: "url" } : [];
  });
}

function inPage(text: string): Mention[] {
  const attributes = [...text.matchAll(IN_PAGES)].flatMap(({ 1: name, indices }): Mention[] => {
    const [start, end] = indices![2] ?? indices![3] ?? indices![4] ?? [];
    if (start === undefined) return [];
    const urls = text
      .slice(start, end)
      .matchAll(name!.toLowerCase() === "srcset" ? /(?<=(?:^|,)\s*)[^\s,]+/g : /.+/g);
    return [...urls].map(({ 0: url, index }) => ({
      start: start + index,
      end: start + index + url.length,
      kind: "url",
    }));
  });
  const scripts = [...text.matchAll(INLINE_SCRIPT)].flatMap(({ 1: code, indices }) => {
    const [offset] = indices![1]!;
    return inScript(code!).map(({ start, end, kind }) => ({
      start: offset + start,
      end: offset + end,
      kind,
    }));
  });
  // `from "./a.js"` reads the same in a script and in a style.
  return [
    ...new Map([...attributes, ...inStyles(text), ...scripts].map((each) => [each.start, each])).values(),
  ];
}
