import { useEffect, useState, type ReactElement } from "react";
import type { Place } from "../../../core/files/place.ts";
import type { Location, ConsoleSource } from "../../sandbox/console-source.ts";
import type { StackFrame } from "../../sandbox/messages.ts";

const MOST_FRAMES = 6;

export interface StackViewProps {
  readonly stack: readonly StackFrame[];
  readonly locate: NonNullable<ConsoleSource["locate"]>;
  readonly onGoTo: (place: Place) => void;
}

/** An error's stack, as links into the author's files. The runtime's own frames are left out. */
export function StackView({ stack, locate, onGoTo }: StackViewProps): ReactElement {
  const [locations, setLocations] = useState<readonly (Location | null)[]>([]);
  useEffect(() => {
    void Promise.all(stack.map((frame) => locate(frame).catch(() => null))).then(setLocations);
  }, [stack, locate]);

  const frames = locations.flatMap((location, index) =>
    location ? { location, name: stack[index]?.name } : [],
  );
  return (
    <>
      {frames.slice(0, MOST_FRAMES).map(({ location, name }, index) => (
        <div key={index} className="console-frame">
          at {name && /^(?!\d)[\w$.]+$/.test(name) && !/\beval$/.test(name) && `${name} `}
          <button
            type="button"
            role="link"
            onClick={() => onGoTo({ file: location.file, start: location.start, end: location.end })}
          >
            {location.file}:{location.line}:{location.column}
          </button>
        </div>
      ))}
    </>
  );
}
