import { textOfSpans } from "../value.ts";
import { describe, isObject } from "./describe.ts";

const MOST_ROWS = 200;
const MOST_COLUMNS = 20;

/** The cells of `console.table`, headings first. Undefined when there is nothing to set out. */
export function tabulate(data: unknown, only: unknown): string[][] | undefined {
  if (!isObject(data)) return undefined;
  const cell = (value: unknown): string => textOfSpans(describe(value)).slice(0, 200);
  const all: [unknown, unknown][] =
    data instanceof Map ? [...data] : Object.entries(data instanceof Set ? [...data] : data);
  const rows = all.slice(0, MOST_ROWS);
  if (rows.length === 0) return undefined;

  const found = new Set(rows.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : [])));
  const columns = (Array.isArray(only) ? only.map(String) : [...found]).slice(0, MOST_COLUMNS);
  const hasPlain = rows.some(([, row]) => !isObject(row));
  return [
    ["(index)", ...columns, ...(hasPlain ? ["Value"] : [])],
    ...rows.map(([index, row]) => [
      typeof index === "string" ? index : cell(index),
      ...columns.map((key) => (isObject(row) && key in row ? cell(Reflect.get(row, key)) : "")),
      ...(hasPlain ? [isObject(row) ? "" : cell(row)] : []),
    ]),
    ...(all.length > rows.length ? [[`… ${all.length - rows.length} more`]] : []),
  ];
}
