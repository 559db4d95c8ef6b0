import { type ReactElement, useEffect, useRef } from "react";
import { Sentence } from "../../ui/Sentence.tsx";
import { GLOSSARY, type Term } from "../../project/lesson/glossary.ts";
import "./glossary.css";

export function Glossary({ marked }: { readonly marked: Term | null }): ReactElement {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    row.current?.focus();
    row.current?.scrollIntoView({ block: "center" });
  }, [marked]);
  return (
    <dl className="glossary" tabIndex={0}>
      {Object.entries(GLOSSARY).map(([term, meaning]) => (
        <div key={term} {...(term === marked && { ref: row, tabIndex: -1, "aria-current": true })}>
          <dt>{term}</dt>
          <dd>
            <Sentence text={meaning} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
