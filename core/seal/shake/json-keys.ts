import type { RecordStep } from "../../model/steps.ts";
import type { Module } from "../../model/module.ts";
import type { Removable } from "../../model/shaking-facts.ts";
import { removeFromList } from "./lists.ts";

/** What is read of a JSON value: all of it, or these keys. `by` is the first module to read it. */
export class Keys {
  readonly inner = new Map<string, Keys>();
  readonly by: string;
  whole = false;

  constructor(by: string) {
    this.by = by;
  }

  add([key, ...rest]: readonly string[], by: string): void {
    if (key === undefined) return void (this.whole = true);
    if (!this.inner.has(key)) this.inner.set(key, new Keys(by));
    this.inner.get(key)!.add(rest, by);
  }
}

/** A key and its value. */
interface Entry {
  readonly start: number;
  readonly end: number;
  readonly declares: readonly [string];
  readonly valueStart: number;
}

/** The entries that nothing reads, in order. An array stays whole, as does any object that is handed on. */
export function dropKeys(module: Module, keys: Keys, record: RecordStep): Removable[] {
  const { id, origin } = module;
  const dropped: Removable[] = [];
  const objects = [{ keys, start: origin.code.search(/\S/) }];

  for (const { keys, start } of objects) {
    if (keys.whole || origin.code[start] !== "{") continue;
    const entries = entriesOf(origin.code, start);
    // To an importer, this key changes what the others mean.
    if (objects.length === 1 && entries.some(({ declares }) => declares[0] === "__esModule")) break;

    for (const { start, end, declares: names, valueStart } of entries) {
      const read = keys.inner.get(names[0]);
      if (!read) continue;
      objects.push({ keys: read, start: valueStart });
      const range = { start, end };
      const reason = { because: "key", by: read.by } as const;
      record?.({ kind: "keep", module: id, range, names, reason, at: origin.placeOf(range) });
    }
    for (const run of removeFromList(entries, ({ declares }) => keys.inner.has(declares[0])))
      dropped.push(run);
  }
  return dropped.sort((a, b) => a.start - b.start);
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]:,]|[^\s"{}[\]:,]+/g;

/** Of the object that opens at `start`. The text is known to be valid. */
function entriesOf(text: string, start: number): Entry[] {
  const next = (): RegExpExecArray => TOKEN.exec(text)!;
  const entries: Entry[] = [];
  TOKEN.lastIndex = start + 1;
  for (let key = next(); key[0] !== "}"; key = next()) {
    if (key[0] === ",") continue;
    next();
    const value = next();
    for (let depth = nesting(value[0]); depth > 0;) depth += nesting(next()[0]);
    entries.push({
      start: key.index,
      end: TOKEN.lastIndex,
      declares: [JSON.parse(key[0])],
      valueStart: value.index,
    });
  }
  return entries;
}

function nesting(token: string): number {
  return token === "{" || token === "[" ? 1 : token === "}" || token === "]" ? -1 : 0;
}
