import { ChevronRight } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import { safeStyle } from "./safe-style.ts";
import type { Property, Value } from "../../sandbox/value.ts";

interface ValueViewProps {
  readonly value: Value;
  readonly source: ConsoleSource | null;
  /** The property that it is the value of. */
  readonly of?: Property;
}

/** A value on one line. An object opens to show its properties as they are now. */
export function ValueView({ value, source, of }: ValueViewProps): ReactElement {
  const [properties, setProperties] = useState<readonly Property[] | null | "closed">("closed");
  const { spans, handle, style } = value;
  const text = (
    <span style={style ? safeStyle(style) : undefined}>
      {of && <span className={of.hidden ? "tone-empty" : "tone-key"}>{of.name}: </span>}
      {spans.map(([tone, part], index) => (
        <span key={index} className={`tone-${tone}`}>
          {part}
        </span>
      ))}
    </span>
  );
  if (handle === undefined || !source) return text;

  const open = properties !== "closed";
  const toggle = (): void =>
    open ? setProperties("closed") : void source.expand(handle).then(setProperties);
  return (
    <span className="console-object">
      {/* The button holds no text, so that the value can be selected and copied. */}
      <span onClick={() => getSelection()?.isCollapsed !== false && toggle()}>
        <button
          type="button"
          className="console-toggle"
          aria-label="Properties"
          aria-expanded={open}
          onClick={(event) => {
            event.stopPropagation();
            toggle();
          }}
        >
          <ChevronRight aria-hidden />
        </button>
        {text}
      </span>
      {open && (
        <ul>
          {properties?.map((property, index) => (
            <li key={index}>
              <ValueView value={property.value} source={source} of={property} />
            </li>
          )) ?? <li className="tone-empty">The program that held this object has stopped.</li>}
        </ul>
      )}
    </span>
  );
}
