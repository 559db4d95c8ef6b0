import type { ReactNode } from "react";

/** Draws the timeline's words, with what stands between backticks as code. */
export function Sentence({ text }: { readonly text: string }): ReactNode {
  return text.split("`").map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
