import type * as t from "@babel/types";
import type { Range } from "../files/place.ts";
import { isLicence } from "../syntax/parse.ts";

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[a-z]+/y;
const REST_OF_LINE = /[ \t]*(\r?\n)?/y;

/** The tree has no nodes for keywords and punctuation. They are found by stepping from the nodes beside them. */
export class Tokens {
  readonly #code: string;
  readonly #commentsByEnd: ReadonlyMap<number, t.Comment>;

  constructor(code: string, comments: readonly t.Comment[]) {
    this.#code = code;
    this.#commentsByEnd = new Map(comments.map((comment) => [comment.end!, comment]));
  }

  /** Where the next token starts. */
  after(offset: number): number {
    SPACE.lastIndex = offset;
    SPACE.test(this.#code);
    return SPACE.lastIndex;
  }

  /** Where the token before ends. */
  before(offset: number): number {
    for (let at = offset; ;) {
      const comment = this.#commentsByEnd.get(at);
      if (comment) at = comment.start!;
      else if (at > 0 && /\s/.test(this.#code[at - 1]!)) at--;
      else return at;
    }
  }

  /** The words from `start` up to `end` or the word `last`, such as `private static`, each with the space after it. */
  keywords(
    start: number,
    end: number,
    decorators?: readonly t.Decorator[] | null,
    last?: string,
  ): Map<string, Range> {
    const found = new Map<string, Range>();
    for (let at = start; at < end && !found.has(last!);) {
      WORD.lastIndex = at;
      const word = WORD.exec(this.#code)?.[0];
      const passed = word ? WORD.lastIndex : decorators?.find((each) => each.start === at)?.end;
      if (!passed) break;
      if (word) found.set(word, { start: at, end: this.after(passed) });
      at = this.after(passed);
    }
    return found;
  }

  /** The white space that starts the line, if nothing else comes before `offset` on it. */
  indentAt(offset: number): string | undefined {
    let start = offset;
    while (this.#code[start - 1] === " " || this.#code[start - 1] === "\t") start--;
    return start === 0 || this.#code[start - 1] === "\n" ? this.#code.slice(start, offset) : undefined;
  }

  /** A range with the space after it, or with its whole lines if it has them to itself. */
  withLines({ start, end }: Range): Range {
    REST_OF_LINE.lastIndex = end;
    const [rest, lineBreak = ""] = REST_OF_LINE.exec(this.#code)!;
    const indent = lineBreak ? this.indentAt(start) : undefined;
    if (indent === undefined) return { start, end: end + rest.length - lineBreak.length };
    return { start: start - indent.length, end: end + rest.length };
  }

  /** Where the documentation on the line above starts. Left behind, it would seem to describe what comes next. */
  startOfDocumented(start: number): number {
    const lineBreak = start - (this.indentAt(start)?.length ?? NaN) - 1;
    const comment = this.#commentsByEnd.get(this.#code[lineBreak - 1] === "\r" ? lineBreak - 1 : lineBreak);
    const isOwn = comment && /^\*/.test(comment.value) && this.indentAt(comment.start!) !== undefined;
    return isOwn && !isLicence(comment) ? comment.start! : start;
  }
}

/** Where an expression starts, with its brackets. */
export function outerStart(node: t.Node): number {
  return (node.extra?.parenStart as number | undefined) ?? node.start!;
}
