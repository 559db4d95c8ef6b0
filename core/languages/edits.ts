import type { Range } from "../files/place.ts";

/** A stretch of the text with its own edits, ready to be put somewhere else. */
export interface Lifted extends Range {
  readonly edits: readonly Edit[];
}

export type Words = readonly (string | Lifted)[];

interface Edit extends Range {
  readonly words: Words;
  /** What the new text is said to come from, if not the range that it replaces. */
  readonly cause?: Range;
  /** The offset that `spell` gave out for it. */
  readonly address?: number;
}

/** `length` characters at `at` in the new text. They are a copy of the range, or else stand for it. */
export interface Piece extends Range {
  readonly at: number;
  readonly length: number;
  readonly isCopy: boolean;
}

export interface Edited {
  readonly code: string;
  /** For the way back, in the order of the new text. */
  readonly backwards: readonly Piece[];
  /** For the way there, in the order of the old text, and then of what was spelt. */
  readonly forwards: readonly Piece[];
  /** Offsets in the old text, in order, just after a change that the tree knows nothing of. */
  readonly unparsed: readonly number[];
}

/** `a!in b` must not become `ain b`, nor `1!.x` become `1.x`. */
const WOULD_JOIN = /^(?:[\p{ID_Continue}$]{2}|\+\+|--|\d\.)$/u;

/** The changes to one text. They may come in any order, and those at one offset keep theirs. */
export class Edits {
  readonly #code: string;
  readonly #unparsed: number[] = [];
  #edits: Edit[] = [];
  #nextAddress: number;

  constructor(code: string) {
    this.#code = code;
    this.#nextAddress = code.length + 1;
  }

  cut(start: number, end: number): void {
    this.#edits.push({ start, end, words: [] });
  }

  /** New code, which will have to be parsed. */
  replace(start: number, end: number, words: string | Words, cause?: Range): void {
    this.#edits.push({ start, end, words: typeof words === "string" ? [words] : words, cause });
    this.#unparsed.push(Math.min(start + 1, end));
  }

  insert(at: number, words: string | Words, cause?: Range): void {
    this.replace(at, at, words, cause);
  }

  /** New code whose nodes the caller makes. It gets a range past the end of the old text for them to point into. */
  spell(start: number, end: number, text: string): Range {
    const address = this.#nextAddress;
    this.#edits.push({ start, end, words: [text], address });
    return { start: address, end: (this.#nextAddress += text.length) };
  }

  /** Takes the edits that `visit` makes along with a range. The caller cuts it from where it was. */
  lift({ start, end }: Range, visit?: () => void): Lifted {
    const outer = this.#edits;
    const edits = (this.#edits = []);
    visit?.();
    this.#edits = outer;
    return { start, end, edits };
  }

  /** Puts what was lifted in a new place, along with its nodes. */
  move(lifted: Lifted, at: number): void {
    this.#edits.push({ start: at, end: at, words: [lifted], cause: lifted });
  }

  apply(): Edited {
    const backwards: Piece[] = [];
    const forwards: Piece[] = [];
    const spelt: Piece[] = [];
    let code = "";
    let last = "";
    let followsCut = false;

    const add = (text: string, { start, end }: Range, isCopy: boolean): Piece => {
      if (followsCut && WOULD_JOIN.test(last.slice(-1) + text[0])) {
        code += " ";
        this.#unparsed.push(start);
      }
      const piece = { start, end, at: code.length, length: text.length, isCopy };
      backwards.push(piece);
      code += text;
      last = text;
      followsCut = false;
      return piece;
    };
    const copy = (start: number, end: number): void => {
      if (start < end) forwards.push(add(this.#code.slice(start, end), { start, end }, true));
    };
    const write = ({ start: from, end: to, edits }: Lifted): void => {
      let position = from;
      for (const edit of edits.toSorted(insertionsFirst)) {
        const { start, end, words, cause = edit, address } = edit;
        copy(position, start);
        position = Math.max(position, start);
        const at = code.length;
        for (const word of words) {
          if (typeof word !== "string") write(word);
          else if (word) add(word, cause, false);
        }
        const length = code.length - at;
        if (position < end) forwards.push({ start: position, end, at, length, isCopy: false });
        if (address) spelt.push({ start: address, end: address + length, at, length, isCopy: true });
        followsCut ||= length === 0;
        position = Math.max(position, end);
      }
      copy(position, to);
    };

    write({ start: 0, end: this.#code.length, edits: this.#edits });
    // Apart, each list is nearly in order already.
    for (const pieces of [forwards, spelt]) pieces.sort((a, b) => a.start - b.start);
    return {
      code,
      backwards,
      forwards: forwards.concat(spelt),
      unparsed: this.#unparsed.sort((a, b) => a - b),
    };
  }
}

function insertionsFirst(a: Edit, b: Edit): number {
  return a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start);
}

/** The last piece whose `key` is at or before an offset. Every node asks twice, so the search is written out. */
export function pieceAt(pieces: readonly Piece[], key: "start" | "at", offset: number): Piece {
  let low = 0;
  for (let high = pieces.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((key === "at" ? pieces[middle]!.at : pieces[middle]!.start) > offset) high = middle - 1;
    else low = middle;
  }
  return pieces[low]!;
}

/** Where something that started at an offset of the old text starts now. */
export function newStart({ forwards }: Edited, offset: number): number {
  const { start, at, isCopy } = pieceAt(forwards, "start", offset);
  return isCopy ? at + offset - start : at;
}

export function newEnd({ forwards }: Edited, offset: number): number {
  const { start, at, length, isCopy } = pieceAt(forwards, "start", offset - 1);
  return at + (isCopy ? offset - start : length);
}
