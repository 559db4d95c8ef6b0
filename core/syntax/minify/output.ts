/** Tokens, with a space only where two would otherwise be read as one, and a semicolon only where one is needed. */
export class Output {
  length = 0;
  /** An offset into the text, then the offset in the source that it came from, and so on. */
  readonly marks: number[] = [];
  /** How many tokens there are so far. */
  count = 0;

  /** Joined at the end: a string that grew by "+=" would keep a node alive for each. */
  readonly #pieces: string[] = [];
  readonly #keepsMarks: boolean;
  readonly #place: ((offset: number) => number) | undefined;
  #last = 0;
  #afterRegExp = false;
  #owesSemicolon = false;
  #from = -1;

  /** `place` converts the offsets of the tree to those of the source. */
  constructor(keepsMarks: boolean, place?: (offset: number) => number) {
    this.#place = place;
    this.#keepsMarks = keepsMarks;
  }

  add(token: string): void {
    const first = token.charCodeAt(0);
    if (this.#owesSemicolon) {
      if (token !== "}") this.addAsItIs(";");
      this.#owesSemicolon = false;
    } else if (wouldJoin(this.#last, first) || (this.#afterRegExp && isWordPart(first))) {
      this.addAsItIs(" ");
    }
    if (this.#from >= 0) this.marks.push(this.length, this.#place?.(this.#from) ?? this.#from);
    this.addAsItIs(token);
    this.count++;
    this.#last = token.charCodeAt(token.length - 1);
    this.#afterRegExp = first === SLASH && token.length > 2;
    this.#from = -1;
  }

  addAsItIs(text: string): void {
    this.#pieces.push(text);
    this.length += text.length;
  }

  toString(): string {
    return this.#pieces.join("");
  }

  /** The next token came from here. */
  from(node: { readonly start?: number | null }): void {
    if (this.#keepsMarks) this.#from = node.start!;
  }

  /** No line break is ever written between tokens, so this is all that ends a statement. A "}" makes it needless. */
  endStatement(): void {
    this.#owesSemicolon = true;
  }

  /** Writes the semicolon that is owed, so that another statement can follow. Gives the length of the text. */
  settle(): number {
    if (this.#owesSemicolon) {
      this.#owesSemicolon = false;
      this.addAsItIs(";");
      this.#last = 0;
    }
    return this.length;
  }
}

const [PLUS, MINUS, SLASH, LESS, BANG] = [..."+-/<!"].map((sign) => sign.charCodeAt(0));
const IN_WORDS = Array.from({ length: 128 }, (_, code) => /[\w$\\]/.test(String.fromCharCode(code)));

function isWordPart(code: number): boolean {
  return code >= 128 || IN_WORDS[code]!;
}

/** `a in b`, `a+ +b`, `a- --b`, `a/ /b/`; and `a< !--b` and `a< /script/`, which HTML would take for its own. */
function wouldJoin(last: number, first: number): boolean {
  if (last === LESS) return first === BANG || first === SLASH;
  if (last === PLUS || last === MINUS || last === SLASH) return first === last;
  return isWordPart(last) && isWordPart(first);
}
