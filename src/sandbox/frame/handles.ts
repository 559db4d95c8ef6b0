import type { Property, Value } from "../value.ts";
import { MOST_LINES } from "../limits.ts";
import { isCollection, isList, isNamespace, isObject, nameOfKey } from "./describe.ts";
import { plainValue, toValue } from "./format.ts";

const MOST_HANDLES = 5 * MOST_LINES;
const PAGE = 100;

/** A promise, for an object that is in a worker. */
type Opened = Property[] | null | Promise<Property[] | null>;

/** The objects that the console shows. As in devtools, one is read when it is opened, not when it was logged. */
export class Handles {
  readonly #openers = new Map<number, () => Opened>();
  #last = 0;

  readonly remember = (object: object): number => this.add(() => this.#propertiesOf(object));

  /** Null for a handle that has been forgotten. */
  open(handle: number): Opened {
    try {
      return this.#openers.get(handle)?.() ?? null;
    } catch (error) {
      return [{ name: "[[Thrown]]", hidden: true, value: this.#value(error) }];
    }
  }

  /** One property as a row. A getter runs only when it is opened. */
  propertyOf(object: object, key: string): Property {
    return { name: nameOfKey(key), hidden: false, value: this.#valueAt(object, key, object) };
  }

  add(opener: () => Opened): number {
    this.#openers.delete(this.#last - MOST_HANDLES);
    this.#openers.set(++this.#last, opener);
    return this.#last;
  }

  #value(value: unknown): Value {
    return toValue(value, this.remember);
  }

  /** `receiver` is the object first opened: a getter on its prototype must be run on that. */
  #propertiesOf(object: object, receiver = object): Property[] {
    const rows: (() => Property)[] = [];
    const addRow = (name: string, value: () => Value, hidden = false): number =>
      rows.push(() => ({ name, hidden, value: value() }));

    if (object === receiver && isCollection(object)) {
      [...object.entries()].forEach(([key, value], index) =>
        addRow(String(index), () => this.#value(object instanceof Map ? { key, value } : value)),
      );
    }
    if (object === receiver && typeof Node !== "undefined" && object instanceof Node)
      object.childNodes.forEach((child, index) => addRow(String(index), () => this.#value(child)));
    if (typeof object === "function") addRow("[[Source]]", () => plainValue(String(object)), true);

    for (const key of Reflect.ownKeys(object)) {
      const hidden = !isNamespace(object) && !{}.propertyIsEnumerable.call(object, key);
      addRow(nameOfKey(key), () => this.#valueAt(object, key, receiver), hidden);
    }

    const prototype: unknown = Object.getPrototypeOf(object);
    if (isObject(prototype)) {
      const handle = (): number => this.add(() => this.#propertiesOf(prototype, receiver));
      const name = isList(prototype) ? "Array" : (prototype.constructor?.name ?? "Object");
      addRow("[[Prototype]]", () => ({ ...plainValue(String(name)), handle: handle() }), true);
    }
    return this.#page(rows, 0);
  }

  #valueAt(object: object, key: string | symbol, receiver: object): Value {
    const { get, value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
    if (!get) return this.#value(value);
    const run = (): Property[] => [{ name: "value", hidden: false, value: this.#value(get.call(receiver)) }];
    return { spans: [["empty", "(…)"]], handle: this.add(run) };
  }

  #page(rows: readonly (() => Property)[], from: number): Property[] {
    const page = rows.slice(from, from + PAGE).map((row) => row());
    const rest = rows.length - from - PAGE;
    if (rest <= 0) return page;
    const handle = this.add(() => this.#page(rows, from + PAGE));
    return [...page, { name: "…", hidden: true, value: { spans: [["empty", `${rest} more`]], handle } }];
  }
}
