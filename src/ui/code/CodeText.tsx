import type { ReactElement } from "react";
import { Highlighter } from "./highlight.ts";
import { spansOf } from "./marks.ts";
import "./code-view.css";

/** A short stretch of JavaScript in colour, as inline text. */
export function CodeText({ code }: { readonly code: string }): ReactElement {
  const whole = { start: 0, end: code.length };
  return (
    <code>
      {spansOf(whole, new Highlighter(code, "javascript").tokensIn(whole), []).map(
        ({ start, end, className }) => (
          <span key={start} className={className}>
            {code.slice(start, end)}
          </span>
        ),
      )}
    </code>
  );
}
