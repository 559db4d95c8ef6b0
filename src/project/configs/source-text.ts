// Writes values as a person would write them in a config file.

/** Of a value on one line. Its key and its indent come on top. */
const WIDTH = 80;

/** Source text that is written as it stands. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function call(name: string, argument?: unknown): Code {
  return new Code(`${name}(${argument === undefined ? "" : toSource(argument)})`);
}

/** Members that are undefined are left out. What fits on a line takes one. */
export function toSource(value: unknown): string {
  if (value instanceof Code) return value.text;
  // Code that is itself a string, as in `define`, reads better with no escapes.
  if (typeof value === "string" && /^"[\w .-]*"$/.test(value)) return `'${value}'`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => (isList ? "" : `${toKey(key)}: `) + toSource(member));
  if (parts.length === 0) return isList ? "[]" : "{}";

  const line = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (line.length <= WIDTH && !line.includes("\n")) return line;
  const lines = parts.map((part) => `  ${part.replaceAll("\n", "\n  ")},\n`).join("");
  return isList ? `[\n${lines}]` : `{\n${lines}}`;
}

function toKey(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

/** For a setting that is better left out than written empty. */
export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.values(value).some((member) => member !== undefined) ? value : undefined;
}
