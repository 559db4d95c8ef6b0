export const TONES = ["plain", "string", "number", "symbol", "empty", "key", "function", "node"] as const;
export type Tone = (typeof TONES)[number];

/** A stretch of text in one colour. */
export type Span = [tone: Tone, text: string];

/** A value of the running program, as the console shows it. */
export interface Value {
  readonly spans: Span[];
  /** Names an object that stays in the frame, which can be asked for its properties. */
  readonly handle?: number;
  /** From a `%c` in a format string. */
  readonly style?: string;
}

export interface Property {
  readonly name: string;
  /** Not enumerable, or an internal slot such as [[Prototype]]. */
  readonly hidden: boolean;
  readonly value: Value;
}

export function textOfSpans(spans: readonly Span[]): string {
  return spans.map(([, text]) => text).join("");
}

export function textOfValues(values: readonly Value[]): string {
  return values.map(({ spans }) => textOfSpans(spans)).join("");
}
