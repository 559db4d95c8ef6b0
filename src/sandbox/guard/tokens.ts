import jsTokens from "js-tokens";

export interface Token {
  readonly text: string;
  readonly start: number;
  /** How many brackets are open round it. */
  readonly depth: number;
  /** For a bracket, the index of the other one of its pair; else -1. */
  partner: number;
}

const IGNORED = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/;

/** The tokens that matter, with brackets paired. Any text is accepted. */
export function tokenise(code: string): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  let start = 0;
  for (const { type, value: text } of jsTokens(code)) {
    if (!IGNORED.test(type)) {
      const closes = text === ")" || text === "}" || text === "]";
      const partner = closes ? (open.pop() ?? -1) : -1;
      if (partner >= 0) tokens[partner]!.partner = tokens.length;
      tokens.push({ text, start, depth: open.length, partner });
      if (text === "(" || text === "{" || text === "[") open.push(tokens.length - 1);
    }
    start += text.length;
  }
  return tokens;
}
