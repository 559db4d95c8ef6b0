export function items({ length }) {
  const s = length === 1 ? "" : "s";
  return `${length} item${s}`;
}
