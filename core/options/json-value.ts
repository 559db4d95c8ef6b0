export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

const MAX_DEPTH = 16;

/** Options as the trace can hold them: what JSON lacks becomes a string that a person can read. */
export function toJsonValue(value: unknown, ancestors: readonly unknown[] = []): JsonValue {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "function") {
    return "written" in value ? toJsonValue(value.written) : `[function${value.name && ` ${value.name}`}]`;
  }
  if (typeof value !== "object" || value instanceof RegExp) return String(value);
  if (ancestors.includes(value)) return "[circular]";
  if (ancestors.length >= MAX_DEPTH) return "[…]";

  const path = [...ancestors, value];
  if (Array.isArray(value)) return Array.from(value, (item) => toJsonValue(item, path));
  const className = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? "Object";
  if (className !== "Object") return `[${className || "object"}]`;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, toJsonValue(member, path)]));
}
