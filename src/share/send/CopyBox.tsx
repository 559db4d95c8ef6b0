import { Check, Copy } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { copyText } from "../../ui/clipboard.ts";

export interface CopyBoxProps {
  /** What the text is: "Link". */
  readonly label: string;
  readonly text: string;
  readonly hint: string;
  readonly rows: number;
  /** A copy that is already under way. */
  readonly copying?: Promise<boolean>;
}

/** Laying out more than this would stall the page. Copying still takes all of it. */
const MOST_SHOWN = 100_000;

export function CopyBox({ label, text, hint, rows, copying }: CopyBoxProps): ReactElement {
  const [copied, setCopied] = useState<boolean | null>(null);
  const box = useRef<HTMLTextAreaElement & HTMLInputElement>(null);
  const Box = rows === 1 ? "input" : "textarea";

  function finished(worked: boolean): void {
    setCopied(worked);
    if (worked) return;
    box.current?.focus();
    box.current?.select();
  }
  useEffect(() => void copying?.then(finished), [copying]);

  return (
    <section className="copy-box">
      <div className="copy-box-heading">
        <h3>{label}</h3>
        <span className={copied ? "copy-box-done" : "muted"} aria-live="polite">
          {copied === null
            ? hint
            : copied
              ? "Copied."
              : "The browser did not allow copying. It is selected: press Ctrl+C or ⌘C."}
        </span>
      </div>
      <Box
        ref={box}
        readOnly
        aria-label={label}
        {...(rows > 1 && { rows, wrap: "off" })}
        value={text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text}
        onFocus={(event) => event.currentTarget.select()}
        onCopy={(event) => {
          if (text.length <= MOST_SHOWN) return;
          event.preventDefault();
          event.clipboardData.setData("text/plain", text);
        }}
      />
      <Button
        icon={copied ? Check : Copy}
        aria-label={`Copy ${label.toLowerCase()}`}
        data-autofocus={copying && ""}
        onClick={() => void copyText(text).then(finished)}
      >
        Copy
      </Button>
    </section>
  );
}
