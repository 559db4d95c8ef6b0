import { ArrowLeft, ArrowRight } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import { useMessageHistory, type Crossing } from "../../state/message-history.ts";
import "./message-log.css";

const CROSSINGS: Record<Crossing, string> = {
  copied: "Plain data is copied across. Neither side sees the other's objects.",
  handle: "The build stays in the worker. The page holds a number that names it.",
  callback: "The compiler calls back to the page while it works.",
};

/** The latest real messages between the page and the compiler's worker. */
export function MessageLog(): ReactElement {
  const messages = useMessageHistory((history) => history.messages);
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    list.current?.scrollTo({ top: list.current.scrollHeight });
  }, [messages]);

  return (
    <section className="message-log" aria-label="Messages between the page and its worker">
      <p className="muted">→ goes to the worker, ← comes back. Open a message to read it.</p>
      <dl>
        {Object.entries(CROSSINGS).map(([crossing, meaning]) => (
          <div key={crossing}>
            <dt data-crossing={crossing}>{crossing}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <ol ref={list} aria-label="Messages, oldest first">
        {messages.map(({ id, to, crossing, name, content }) => (
          <li key={id}>
            <details>
              <summary>
                {to === "worker" ? <ArrowRight aria-hidden /> : <ArrowLeft aria-hidden />}
                <span className="visually-hidden">to the {to}</span>
                <strong>{name}</strong>
                <span data-crossing={crossing}>{crossing}</span>
                <code className="truncate" aria-hidden>
                  {content}
                </code>
              </summary>
              <code>{content}</code>
            </details>
          </li>
        ))}
      </ol>
    </section>
  );
}
