import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { invalidOption, unsupportedOption, unsupportedValue } from "../diagnostics/options-problems.ts";
import { nearest } from "../diagnostics/suggest.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof RegExp);
}

/**
 * One place in the raw options, such as "output.filename". Each reading method gives the value when it has the
 * right shape. Otherwise it reports the option by name and gives undefined, so the caller's default applies:
 *
 *   output.get("clean").boolean() ?? false
 */
export class Option {
  readonly name: string;
  readonly value: unknown;
  readonly #diagnostics: Diagnostic[];

  constructor(name: string, value: unknown, diagnostics: Diagnostic[]) {
    this.name = name;
    // JSON has no undefined, so null means "not set" too.
    this.value = value ?? undefined;
    this.#diagnostics = diagnostics;
  }

  get isSet(): boolean {
    return this.value !== undefined;
  }

  get(key: string): Option {
    const value = isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined;
    return new Option(this.name ? `${this.name}.${key}` : key, value, this.#diagnostics);
  }

  /** An object with these keys. Any other key gets a warning, so that no option is ignored in silence. */
  fields<const Key extends string>(keys: readonly Key[]): Record<Key, Option> {
    for (const [key, option] of this.entries()) {
      if (keys.includes(key as Key) || !option.isSet) continue;
      this.#diagnostics.push(diagnose("warning", unsupportedOption(option.name, nearest(key, keys))));
    }
    return Object.fromEntries(keys.map((key) => [key, this.get(key)])) as Record<Key, Option>;
  }

  /** An object with keys of the user's choosing. */
  entries(): [string, Option][] {
    if (!isRecord(this.value)) return this.reject("an object") ?? [];
    return Object.keys(this.value).map((key) => [key, this.get(key)]);
  }

  /** The items of an array. A lone value is a list of one. */
  items(): Option[] {
    if (!Array.isArray(this.value)) return this.isSet ? [this] : [];
    return this.value.map((item, index) => new Option(`${this.name}[${index}]`, item, this.#diagnostics));
  }

  /** The items of an array that may hold `isProduction && thing`. */
  truthyItems(): Option[] {
    if (!Array.isArray(this.value)) return this.reject("an array") ?? [];
    return this.items().filter((item) => item.value);
  }

  string(): string | undefined {
    return typeof this.value === "string" && this.value ? this.value : this.reject("a non-empty string");
  }

  /** Windows writes paths with backslashes, and the core does not. */
  path(): string | undefined {
    return this.string()?.replaceAll("\\", "/");
  }

  /** An array of strings, where "..." stands for the defaults. */
  strings(defaults: readonly string[]): readonly string[] {
    if (!Array.isArray(this.value)) return this.reject("an array of strings") ?? defaults;
    return this.items().flatMap((item) => {
      if (typeof item.value !== "string") return item.reject("a string") ?? [];
      return item.value === "..." ? defaults : item.value;
    });
  }

  boolean(): boolean | undefined {
    return typeof this.value === "boolean" ? this.value : this.reject("true or false");
  }

  number(least: number = -Infinity): number | undefined {
    if (typeof this.value === "number" && this.value >= least) return this.value;
    return this.reject(least === -Infinity ? "a number" : `a number, ${least} or more`);
  }

  oneOf<const Value extends string | boolean>(values: readonly Value[]): Value | undefined {
    if (values.includes(this.value as Value)) return this.value as Value;
    const words = values.map((value) => JSON.stringify(value));
    const suggestion = typeof this.value === "string" ? nearest(this.value, values.map(String)) : undefined;
    return this.reject(`${words.slice(0, -1).join(", ")} or ${words.at(-1)}`, suggestion);
  }

  /** Reports a wrong value. An option that is not set is never wrong. */
  reject(expected: string, suggestion?: string): undefined {
    if (this.isSet) this.require(expected, suggestion);
  }

  /** Reports a wrong value, or a missing one. */
  require(expected: string, suggestion?: string): undefined {
    this.#diagnostics.push(diagnose("error", invalidOption(this.name, expected, this.value, suggestion)));
  }

  /** Reports a value that is right for webpack, and says what happens instead. */
  lack(instead: string = "it was ignored"): undefined {
    this.#diagnostics.push(diagnose("warning", unsupportedValue(this.name, this.value, instead)));
  }
}
