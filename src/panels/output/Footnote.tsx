import type { ReactElement, ReactNode } from "react";

interface FootnoteProps {
  readonly title?: string;
  readonly children: ReactNode;
  readonly action?: ReactNode;
}

/** Explains what the pointer or the cursor is at. Its height is fixed, so that the code above stays still. */
export function Footnote({ title, children, action }: FootnoteProps): ReactElement {
  return (
    <div className="output-footnote">
      <p role="note" aria-label="Explanation" aria-live="polite" tabIndex={0}>
        {title && <code>{title}: </code>}
        {children}
      </p>
      {action}
    </div>
  );
}
