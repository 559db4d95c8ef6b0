import { ChevronRight, CircleX, TriangleAlert } from "lucide-react";
import { memo, type ReactElement } from "react";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import { StackView, type StackViewProps } from "./StackView.tsx";
import { ValueView } from "./ValueView.tsx";

export interface LineViewProps {
  /** Without it, an error shows no stack. */
  readonly onGoTo?: StackViewProps["onGoTo"];
  readonly line: ConsoleLine;
  readonly source: ConsoleSource | null;
  readonly marked: boolean;
  readonly groupOpen: boolean;
  readonly onToggleGroup: (id: number) => void;
}

export const LineView = memo(function LineView(props: LineViewProps): ReactElement {
  const { line, source, marked, groupOpen, onToggleGroup, onGoTo } = props;
  const { id, level, text, values, depth = 0, group, table, stack } = line;
  return (
    <div
      className="console-line"
      data-level={level}
      data-marked={marked || undefined}
      data-group={group}
      style={{ paddingLeft: `${0.5 + Math.min(depth, 12)}rem` }}
    >
      {level === "error" && <CircleX role="img" aria-label="Error" />}
      {level === "warn" && <TriangleAlert role="img" aria-label="Warning" />}
      <div>
        {group && (
          <button
            type="button"
            className="console-toggle"
            aria-label="Group"
            aria-expanded={groupOpen}
            onClick={() => onToggleGroup(id)}
          >
            <ChevronRight aria-hidden />
          </button>
        )}
        {table && <Table cells={table} />}
        {values?.map((value, index) => <ValueView key={index} value={value} source={source} />) ?? text}
        {stack && source?.locate && onGoTo && (
          <StackView onGoTo={onGoTo} stack={stack} locate={source.locate} />
        )}
      </div>
    </div>
  );
});

function Table({ cells: [headings, ...rows] }: { readonly cells: readonly string[][] }): ReactElement {
  return (
    <table>
      <thead>
        <tr>
          {headings?.map((heading, column) => (
            <th key={column}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {row.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
