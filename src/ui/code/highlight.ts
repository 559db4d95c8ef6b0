import { extensionOf } from "../../../core/files/paths.ts";
import type { Range } from "../../../core/files/place.ts";
import { firstIndexWhere } from "../../../core/files/binary-search.ts";

export type Language = "javascript" | "css" | "html" | "text";

export interface Token extends Range {
  readonly kind: "comment" | "string" | "keyword" | "number";
}

const QUOTED = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?`;
const TEMPLATE = "`[^`\\\\]*(?:\\\\[^][^`\\\\]*)*`?";
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
// A slash starts a regular expression only where a value can start.
const PATTERN = String.raw`/(?<=(?:[(,=:!&|?;{]|return) ?/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}/`;

/** Comments and strings, which can span lines and so must be found from the start of the text. */
const LITERALS: Record<Language, string | null> = {
  javascript: `//.*|${BLOCK_COMMENT}|${QUOTED}|${TEMPLATE}|${PATTERN}`,
  css: `${BLOCK_COMMENT}|${QUOTED}`,
  html: String.raw`<!--[^]*?(?:-->|$)|(?<==)"[^"]*"`,
  text: null,
};

const KEYWORDS =
  "as async await break case catch class const continue default delete do else enum export extends false " +
  "finally for from function if import in instanceof interface let new null of return static super switch " +
  "this throw true try typeof undefined var void while with yield";

/** Keywords and, in the first group, numbers: found only in the text that is on screen. */
const WORDS: Record<Language, RegExp | null> = {
  javascript: new RegExp(
    String.raw`(?<![\w$.])(?:(\d[\w.]*)|(?:${KEYWORDS.replaceAll(" ", "|")})(?![\w$]))`,
    "g",
  ),
  css: /(?<![\w-])(?:(#[\da-f]{3,8}\b|\d[\w.%]*)|@[\w-]+|[\w-]+(?=: ))/gi,
  html: /(?<=<\/?)[\w-]+/g,
  text: null,
};

export function languageOf(filename: string): Language {
  const extension = extensionOf(filename.replace(/\?.*/, ""));
  if (/^\.([cm]?[jt]sx?|json|map)$/.test(extension)) return "javascript";
  if (extension === ".css") return "css";
  return /^\.(html?|svg|xml)$/.test(extension) ? "html" : "text";
}

/** Colours a text on demand, scanning no further than it has been asked to. */
export class Highlighter {
  readonly #code: string;
  readonly #words: RegExp | null;
  readonly #literals: Token[] = [];
  #scanner: RegExp | null;

  constructor(code: string, language: Language) {
    const literals = LITERALS[language];
    this.#code = code;
    this.#words = WORDS[language];
    this.#scanner = literals === null ? null : new RegExp(literals, "g");
  }

  /** The tokens inside a range, in order and cut to fit it. */
  tokensIn({ start, end }: Range): Token[] {
    this.#scanTo(end);
    const tokens: Token[] = [];
    let offset = start;
    for (let index = firstIndexWhere(this.#literals, (token) => token.end > start); ; index++) {
      const literal = this.#literals[index];
      if (!literal || literal.start >= end) return [...tokens, ...this.#wordsIn(offset, end)];
      tokens.push(...this.#wordsIn(offset, literal.start));
      offset = Math.min(literal.end, end);
      tokens.push({ kind: literal.kind, start: Math.max(literal.start, start), end: offset });
    }
  }

  #scanTo(offset: number): void {
    while (this.#scanner && this.#scanner.lastIndex < offset) {
      const match = this.#scanner.exec(this.#code);
      if (!match) this.#scanner = null;
      else {
        const kind = /^(?:\/[/*]|<!)/.test(match[0]) ? "comment" : "string";
        this.#literals.push({ kind, start: match.index, end: this.#scanner.lastIndex });
      }
    }
  }

  #wordsIn(start: number, end: number): Token[] {
    if (!this.#words || start >= end) return [];
    return Array.from(this.#code.slice(start, end).matchAll(this.#words), (match) => ({
      kind: match[1] ? "number" : "keyword",
      start: start + match.index,
      end: start + match.index + match[0].length,
    }));
  }
}
