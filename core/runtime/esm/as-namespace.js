// A value that the host gives, as importers see it: the default export, and each property a named one.
export function asNamespace(value) {
  if (value?.__esModule || value?.[Symbol.toStringTag] === "Module") return value;
  return { ...(Object(value) === value && value), default: value };
}
