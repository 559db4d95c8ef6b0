// The part of html-minifier that html-webpack-plugin switches on in production.

import { VOID_TAGS } from "../../webpack/served-plugins.ts";

export const MINIFY_SETTINGS = [
  "collapseWhitespace",
  "keepClosingSlash",
  "removeComments",
  "removeRedundantAttributes",
  "removeScriptTypeAttributes",
  "removeStyleLinkTypeAttributes",
  "useShortDoctype",
] as const;

export type MinifySettings = Partial<Record<(typeof MINIFY_SETTINGS)[number], unknown>>;

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^'">])*`;
/** A comment, a doctype, an element whose text is kept as it is, a tag, or text. */
const TOKEN = new RegExp(
  `<!--[^]*?-->|<![^>]*>|<(script|style|pre|textarea)(?=[\\s>])(${ATTRIBUTES})>([^]*?)</\\1\\s*>|<(/?[a-z][^\\s/>]*)(${ATTRIBUTES})>|[^][^<]*`,
  "gi",
);
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S+))?/g;
const SPACE = /[ \t\n\f\r]+/g;

/** White space beside one of these is never drawn. Any other element, a custom one too, may be part of a line. */
const BLOCKS = new Set(
  `address article aside blockquote body br caption col colgroup dd details dialog div dl dt fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav noscript ol optgroup option p pre
  section summary table tbody td tfoot th thead title tr ul`.split(SPACE),
);
/** These draw nothing, so the text on both sides of one meets. */
const UNSEEN = new Set(["script", "style", "link", "meta", "base", "!"]);

export function minifyHtml(html: string, settings: MinifySettings): string {
  const parts: string[] = [];
  /** The last text of the line so far, if only unseen things follow it; "start" before a line has any. */
  let last: number | "start" | "element" = "start";
  const endLine = (): void => {
    if (typeof last === "number" && settings.collapseWhitespace) parts[last] = parts[last]!.replace(/ $/, "");
    last = "start";
  };

  for (const [token, rawName, rawAttributes = "", raw = "", tagName, attributes = ""] of html.matchAll(
    TOKEN,
  )) {
    const name = rawName ?? tagName ?? (token.startsWith("<!") ? "!" : undefined);
    if (name === undefined) {
      let text = settings.collapseWhitespace ? token.replace(SPACE, " ") : token;
      const followsSpace = last === "start" || (last !== "element" && parts[last]!.endsWith(" "));
      if (settings.collapseWhitespace && followsSpace) text = text.replace(/^ /, "");
      if (text) last = parts.push(text) - 1;
      continue;
    }
    const element = name.replace("/", "").toLowerCase();
    if (BLOCKS.has(element)) endLine();
    else if (!UNSEEN.has(element)) last = "element";

    if (name === "!") parts.push(minifyDeclaration(token, settings));
    else if (tagName) parts.push(writeTag(name, attributes, settings));
    else {
      const text = settings.collapseWhitespace && UNSEEN.has(element) ? raw.trim() : raw;
      parts.push(`${writeTag(name, rawAttributes, settings)}${text}</${name}>`);
    }
  }
  endLine();
  return parts.join("");
}

/** Licences and conditional comments stay. */
function minifyDeclaration(token: string, { removeComments, useShortDoctype }: MinifySettings): string {
  if (useShortDoctype && /^<!doctype/i.test(token)) return "<!doctype html>";
  return removeComments && /^<!--(?![!#]|\[if\s|<!\[endif)/.test(token) ? "" : token;
}

function writeTag(name: string, written: string, settings: MinifySettings): string {
  const kept = [...written.matchAll(ATTRIBUTE)].flatMap(([, key = "", value]) => {
    const whole = `${name} ${key}=${value?.replace(/^["']|["']$/g, "")}`.toLowerCase();
    const isDefault =
      (settings.removeRedundantAttributes && /^(?:input type=text|form method=get)$/.test(whole)) ||
      (settings.removeScriptTypeAttributes && /^script type=(?:text|application)\/javascript$/.test(whole)) ||
      (settings.removeStyleLinkTypeAttributes && /^(?:style|link) type=text\/css$/.test(whole));
    if (isDefault) return [];
    return value === undefined ? ` ${key}` : ` ${key}=${/^["']/.test(value) ? value : `"${value}"`}`;
  });
  // In SVG the slash closes the element, so only a void element can lose it.
  const closes = /(?:^|["'\s])\/$/.test(written) && (settings.keepClosingSlash || !VOID_TAGS.test(name));
  return `<${name}${kept.join("")}${closes ? "/" : ""}>`;
}
