import type { Item } from "../messages.ts";
import type { Entry } from "../program.ts";
import { textOfSpans, type Property } from "../value.ts";
import { describe, isNamespace, isObject, nameOfKey } from "./describe.ts";
import { toValue } from "./format.ts";
import type { Handles } from "./handles.ts";
import type { ModuleLoader } from "./module-loader.ts";

const MOST_EXPORTS = 1000;

interface Export {
  readonly name: string;
  readonly value: unknown;
  readonly row: () => Property;
}

/** Gives a function that reports what the entries export, if that is not what it last reported. */
export function watchExports(
  entries: readonly Entry[],
  loader: ModuleLoader,
  handles: Handles,
  report: (item: Item) => void,
): () => void {
  let last: readonly unknown[] = [];
  return () => {
    const found = entries
      .map((entry) => ({ name: entry.name, exports: exportsOf(() => loader.exportsOf(entry), handles) }))
      .filter(({ exports }) => exports.length > 0);
    const now = found.flatMap(({ exports }) =>
      exports.flatMap(({ name, value }) => [name, value, textOfSpans(describe(value))]),
    );
    if (now.length === last.length && now.every((each, index) => Object.is(each, last[index]))) return;
    last = now;
    const rows = found.map(({ name, exports }) => ({ name, properties: exports.map(({ row }) => row()) }));
    report({ type: "exports", entries: rows });
  };
}

function exportsOf(read: () => unknown, handles: Handles): Export[] {
  const plain = (name: string, value: unknown): Export => ({
    name,
    value,
    row: () => ({ name, hidden: false, value: toValue(value, handles.remember) }),
  });
  try {
    const all = read();
    if (all === undefined) return [];
    const isTable =
      isObject(all) && [null, Object.prototype].includes(Object.getPrototypeOf(all) as object | null);
    if (!isTable) return [plain("(the whole)", all)];
    // A module's getters are its live bindings. Any other getter is the program's own code, and waits to be opened.
    const isModule = isNamespace(all) || Object.hasOwn(all, "__esModule");
    const keys = Object.keys(all).filter((key) => key !== "__esModule");
    return keys.slice(0, MOST_EXPORTS).map((key) => {
      const { get, value } = Object.getOwnPropertyDescriptor(all, key)!;
      if (get && !isModule) return { name: key, value: get, row: () => handles.propertyOf(all, key) };
      return plain(nameOfKey(key), get ? get.call(all) : value);
    });
  } catch {
    // A binding is still in its dead zone.
    return [];
  }
}
