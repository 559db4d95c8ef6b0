// A stranger's Markdown becomes a tree that can hold only what is named here: no HTML, and no images.

import MarkdownIt, { type Token } from "markdown-it";
import { quoted } from "../refusal.ts";
import { isTerm, type Term } from "./glossary.ts";
import { LessonFault } from "./fault.ts";

const TAGS = ["p", "ul", "ol", "li", "blockquote", "h3", "em", "strong", "code", "pre", "br", "hr"] as const;

export type Target =
  | { readonly to: "moment"; readonly name: string }
  | { readonly to: "file"; readonly path: string }
  | { readonly to: "term"; readonly term: Term }
  | { readonly to: "core"; readonly file: string; readonly name: string }
  | { readonly to: "web"; readonly url: string };

export type ProseNode =
  | string
  | { readonly tag: (typeof TAGS)[number]; readonly children: Prose }
  | { readonly tag: "link"; readonly target: Target; readonly children: Prose };

export type Prose = readonly ProseNode[];

/** What the links in a text may name, and the line to blame when one names something else. */
export interface Scope {
  readonly moments: ReadonlySet<string>;
  readonly line: number;
}

const markdown = new MarkdownIt("commonmark", { html: false, maxNesting: 20 });

export function tokenise(text: string): Token[] {
  return markdown.parse(text, {});
}

/** A few words, such as a choice, with no paragraph around them. */
export function readPhrase(text: string, scope: Scope): Prose {
  return toProse(markdown.parseInline(text, {}), scope);
}

/** Emphasis can nest without end, and each level would be a level of recursion when it is drawn. */
const DEEPEST = 20;

/** `scope.line` is the line that the tokenised text starts on. */
export function toProse(tokens: readonly Token[], scope: Scope): Prose {
  const open: ProseNode[][] = [[]];
  for (const token of tokens) {
    const siblings = open.at(-1)!;
    if (token.nesting === -1) open.pop();
    else if (token.nesting === 0) siblings.push(...leavesOf(token, scope));
    else {
      const children: ProseNode[] = [];
      const node = open.length > DEEPEST ? null : parentOf(token, children, scope);
      if (node) siblings.push(node);
      open.push(node ? children : siblings);
    }
  }
  return open[0]!;
}

/** Null leaves the content with nothing around it. */
function parentOf(token: Token, children: Prose, scope: Scope): ProseNode | null {
  if (token.type === "link_open") {
    const target = targetOf(String(token.attrGet("href")), scope);
    return target && { tag: "link", target, children };
  }
  const tag = token.type === "heading_open" ? "h3" : TAGS.find((known) => known === token.tag);
  return tag && !token.hidden ? { tag, children } : null;
}

function leavesOf({ type, content, children, map }: Token, scope: Scope): Prose {
  switch (type) {
    case "inline":
      return toProse(children ?? [], { ...scope, line: scope.line + (map?.[0] ?? 0) });
    case "code_inline":
      return [{ tag: "code", children: [content] }];
    case "fence":
    case "code_block":
      return [{ tag: "pre", children: [content.trimEnd()] }];
    case "softbreak":
      return [" "];
    case "hardbreak":
      return [{ tag: "br", children: [] }];
    case "hr":
      return [{ tag: "hr", children: [] }];
    default:
      // An image's content is its description.
      return content === "" ? [] : [content];
  }
}

function targetOf(href: string, { moments, line }: Scope): Target | null {
  if (/^https?:\/\//i.test(href)) return { to: "web", url: href };
  const text = markdown.normalizeLinkText(href);
  if (text.startsWith("#")) {
    const name = text.slice(1);
    if (moments.has(name)) return { to: "moment", name };
    throw new LessonFault(line, `A link names the moment ${quoted(name)}, which is not under "moments".`);
  }
  if (text.startsWith("glossary:")) {
    const term = text.slice("glossary:".length).replaceAll("-", " ");
    if (isTerm(term)) return { to: "term", term };
    throw new LessonFault(line, `A link names the term ${quoted(term)}, which is not in the glossary.`);
  }
  const [, file, name] = /^core:([\w./-]+)#(#?[\w$]+)$/.exec(text) ?? [];
  if (file && name) return { to: "core", file: `core/${file}`, name };
  return /^$|^\/|:/.test(text) ? null : { to: "file", path: text.replace(/^\.\//, "") };
}
