// Finds the places in a page that name a file, or hold a script or a style sheet.

import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";
import type { FileContent } from "../../files/input-files.ts";
import type { Range } from "../../files/place.ts";
import type { Build } from "../../model/build.ts";
import type { PageReference } from "../../model/page.ts";
import type { ResolvedFile } from "../../model/resolution.ts";
import { SourceError } from "../../syntax/parse.ts";
import { Derived } from "../derived.ts";
import { PART_OF_PAGE } from "../factory/query-type.ts";

/** Its range is that of the address, or with none, of the element's text. */
export interface Mention extends Range {
  /** A "link" leads to a file only if there is one: it may as well be a route of the app. */
  readonly role: PageReference["role"] | "link" | "base" | "importmap";
  readonly address?: string;
  readonly element: Range;
}

const FILE_ATTRIBUTES =
  /^(?:(?:img|source|video|audio|track|embed|input) src|(?:img|source) srcset|video poster|object data|(?:image|use|feImage) href)$/;
const FILE_LINKS = /\b(?:icon|image|manifest|preload|prefetch)\b/;
const IMAGE_NAMES =
  /^(?:og:(?:image|audio|video)(?::(?:secure_)?url)?|twitter:image|msapplication-\w*(?:image|logo|config))$/;
const CLASSIC_TYPES = /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/;

const IN_SOURCE_SET = /(?<=^|,)\s*([^\s,](?:\S*[^\s,])?)/dg;
const IN_STYLE = /\burl\(\s*(?:["']|&quot;)?(.*?)(?:["']|&quot;)?\s*\)/dgi;
const WHOLE = /^\s*(\S(?:[^]*\S)?)/dg;

const parsed = new WeakMap<FileContent, Mention[]>();

/** In the order of the document. */
export function mentionsIn(content: FileContent): Mention[] {
  if (parsed.has(content)) return parsed.get(content)!;
  const { text } = content.decoded;
  const mentions: Mention[] = [];
  // Without scripting, what is in <noscript> is elements too.
  const stack: [Tree.Node, boolean][] = [
    [parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false }), false],
  ];
  for (const [node, isInert] of stack) {
    if ("tagName" in node && node.sourceCodeLocation?.startTag)
      mentions.push(...mentionsOf(node, isInert, text));
    const children =
      "content" in node ? node.content.childNodes : "childNodes" in node ? node.childNodes : [];
    for (const child of children)
      stack.push([child, isInert || /^(?:template|noscript)$/.test(node.nodeName)]);
  }
  // The parser copies an element that is closed out of turn.
  parsed.set(
    content,
    [...new Map(mentions.map((each) => [each.start, each])).values()].sort((a, b) => a.start - b.start),
  );
  return parsed.get(content)!;
}

function mentionsOf(node: Tree.Element, isInert: boolean, text: string): Mention[] {
  const { tagName, attrs, sourceCodeLocation } = node;
  const { startTag, endTag, attrs: places = {} } = sourceCodeLocation!;
  const valueOf = (name: string): string | undefined =>
    attrs
      .find((attribute) => attribute.name === name)
      ?.value.trim()
      .toLowerCase();
  if (valueOf("vite-ignore") !== undefined) return [];
  const hasText = tagName === "script" || tagName === "style";
  const element = { start: startTag!.startOffset, end: ((hasText && endTag) || startTag!).endOffset };
  const own = isInert && tagName === "script" ? undefined : roleOfText(tagName, valueOf("type"));

  const mentions = attrs.flatMap(({ name, prefix }): Mention[] => {
    const role = tagName === "script" && name === "src" ? (own ?? "file") : roleOf(tagName, name, valueOf);
    const place = places[prefix ? `${prefix}:${name}` : name];
    if (!role || !place) return [];
    const written = text.slice(place.startOffset, place.endOffset);
    const [opening = written, quote = ""] = /^[^=]*=\s*(["']?)/.exec(written) ?? [];
    const value = written.slice(opening.length, written.length - quote.length);
    const pattern = name === "style" ? IN_STYLE : name.endsWith("srcset") ? IN_SOURCE_SET : WHOLE;
    return [...value.matchAll(pattern)].map(({ 1: address, indices }) => {
      const start = place.startOffset + opening.length + indices![1]![0];
      return { role, address: decodeEntities(address!), start, end: start + address!.length, element };
    });
  });
  if (own && endTag && valueOf("src") === undefined)
    mentions.push({ role: own, start: startTag!.endOffset, end: endTag.startOffset, element });
  return mentions;
}

function roleOfText(tag: string, type: string = ""): Mention["role"] | undefined {
  if (tag === "style") return type === "" || type === "text/css" ? "sheet" : undefined;
  if (tag !== "script") return undefined;
  return type === "module" || type === "importmap" ? type : CLASSIC_TYPES.test(type) ? "classic" : undefined;
}

function roleOf(
  tag: string,
  attribute: string,
  valueOf: (name: string) => string | undefined,
): Mention["role"] | undefined {
  const pair = `${tag} ${attribute}`;
  if (attribute === "style" || pair === "link imagesrcset" || FILE_ATTRIBUTES.test(pair)) return "file";
  if (pair === "meta content")
    return IMAGE_NAMES.test(valueOf("property") ?? valueOf("name") ?? "") ? "link" : undefined;
  if (pair === "base href") return "base";
  if (pair !== "link href") return /^(?:a href|area href|iframe src)$/.test(pair) ? "link" : undefined;
  const relation = valueOf("rel") ?? "";
  if (/\bstylesheet\b/.test(relation) || valueOf("as") === "style") return "sheet";
  return FILE_LINKS.test(relation) ? "file" : "link";
}

function decodeEntities(address: string): string {
  if (!address.includes("&")) return address;
  const [html] = parse(`<html a="${address.replaceAll('"', "&quot;")}">`).childNodes as Tree.Element[];
  return html!.attrs[0]!.value;
}

/** The page's own module scripts, or its own style sheets. Their numbers count from 1. */
export function partsIn(content: FileContent, role: "module" | "sheet"): Mention[] {
  return mentionsIn(content).filter((mention) => mention.role === role && mention.address === undefined);
}

/** The code of "./index.html?script=1". */
export function cutOutPart({ path, query }: ResolvedFile, { files }: Build): Derived {
  const [, tag, number] = PART_OF_PAGE.exec(query)!;
  const content = files.read(path);
  const part = partsIn(content, tag === "style" ? "sheet" : "module")[Number(number) - 1];
  if (!part) throw new SourceError(`The page has no such <${tag}>.`, 0);
  const derived = new Derived(content.decoded.text);
  for (const { 0: token, index } of content.decoded.text.slice(part.start, part.end).matchAll(/\w+|[^]/g))
    derived.add(token, part.start + index);
  return derived;
}
