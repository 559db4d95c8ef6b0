// The tags that html-webpack-plugin puts in a page, in the shapes that templates and other plugins know.

import { isRecord } from "../../options/option.ts";
import { HtmlWebpackPlugin, type Tag } from "../../webpack/served-plugins.ts";
import type { PageOptions } from "./html-plugin.ts";

/** Addresses, as a template finds them in `htmlWebpackPlugin.files`. */
export interface PageFiles {
  readonly publicPath: string;
  readonly js: readonly string[];
  readonly css: readonly string[];
  readonly favicon: string | undefined;
}

type TagsByKind = Readonly<Record<"scripts" | "styles" | "meta", readonly Tag[]>>;
export type TagGroups = Readonly<Record<"headTags" | "bodyTags", readonly Tag[]>>;

function tag(name: string, attributes: Tag["attributes"]): Tag {
  return HtmlWebpackPlugin.createHtmlTagObject(name, attributes, undefined, {
    plugin: "html-webpack-plugin",
  });
}

export function makeTags({ js, css, favicon }: PageFiles, options: PageOptions): TagsByKind {
  const { scriptLoading, base, meta } = options;
  const loading = { defer: { defer: true }, blocking: {} }[scriptLoading as string] ?? {
    type: scriptLoading,
  };
  return {
    scripts: js.map((src) => tag("script", { ...loading, src })),
    styles: css.map((href) => tag("link", { href, rel: "stylesheet" })),
    meta: [
      ...(base ? [tag("base", isRecord(base) ? base : { href: base })] : []),
      ...Object.entries(meta || {})
        .filter(([, content]) => content !== false)
        .map(([name, content]) => tag("meta", isRecord(content) ? content : { name, content })),
      ...(favicon ? [tag("link", { rel: "icon", href: favicon })] : []),
    ],
  };
}

export function groupTags({ scripts, styles, meta }: TagsByKind, options: PageOptions): TagGroups {
  const blocks = options.scriptLoading === "blocking";
  if (options.inject === "body" || (blocks && options.inject !== "head"))
    return { headTags: [...meta, ...styles], bodyTags: [...scripts] };
  return {
    headTags: [...meta, ...(blocks ? [...styles, ...scripts] : [...scripts, ...styles])],
    bodyTags: [],
  };
}

/** A template may write a tag, a list of them, or a list that it has filtered, with `<%= %>`. */
export function forTemplate(tags: readonly Tag[], options: PageOptions): readonly Tag[] {
  return TagList.from(tags, (one) => ({
    ...one,
    toString(this: Tag): string {
      return writeTag(this, options);
    },
  }));
}

class TagList extends Array {
  override toString(): string {
    return this.join("");
  }
}

export function injectTags(page: string, { headTags, bodyTags }: TagGroups, options: PageOptions): string {
  const write = (tags: readonly Tag[]): string => tags.map((one) => writeTag(one, options)).join("");
  const hasViewport = /<meta[^>]+name=["']?viewport\b/i.test(page);
  const head = write(headTags.filter(({ attributes }) => !(hasViewport && attributes?.name === "viewport")));

  const bodyEnd = findTag(page, /<\/body\s*>/)?.index ?? page.length;
  const html = page.slice(0, bodyEnd) + write(bodyTags) + page.slice(bodyEnd);
  const headEnd = findTag(html, /<\/head\s*>/);
  if (headEnd || !head) return html.slice(0, headEnd?.index ?? 0) + head + html.slice(headEnd?.index ?? 0);
  const opening = findTag(html, /<html\b[^>]*>/) ?? findTag(html, /<!doctype[^>]*>/);
  const at = opening ? opening.index + opening[0].length : 0;
  return `${html.slice(0, at)}<head>${head}</head>${html.slice(at)}`;
}

/** The first that is not in a comment or a script. */
function findTag(html: string, wanted: RegExp): RegExpExecArray | undefined {
  const pattern = new RegExp(`<!--[^]*?-->|<script\\b[^]*?</script|(${wanted.source})`, "gi");
  return [...html.matchAll(pattern)].find((match) => match[1] !== undefined);
}

function writeTag({ tagName, voidTag, attributes = {}, innerHTML }: Tag, { xhtml }: PageOptions): string {
  const written = Object.entries(attributes).map(([name, value]) => {
    if (value === true) return xhtml ? ` ${name}="${name}"` : ` ${name}`;
    return value || value === "" ? ` ${name}="${String(value).replaceAll('"', "&quot;")}"` : "";
  });
  const opening = `<${tagName}${written.join("")}`;
  return voidTag ? `${opening}${xhtml ? "/" : ""}>` : `${opening}>${innerHTML ?? ""}</${tagName}>`;
}
