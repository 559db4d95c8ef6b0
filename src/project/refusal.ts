export type RefusalReason = "not-a-link" | "cut" | "damaged" | "newer" | "limit" | "path" | "unsupported";

/** Input that is turned away whole. The message is written for the person who gave it. */
export class Refusal extends Error {
  readonly reason: RefusalReason;

  constructor(reason: RefusalReason, message: string) {
    super(message);
    this.name = "Refusal";
    this.reason = reason;
  }
}

/** A stranger's text for a message: in quotes, with control characters escaped, and never long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 120 ? `${text.slice(0, 119)}…` : text);
}
