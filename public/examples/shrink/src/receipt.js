import { capitalise, dollars } from "./text.js";

export function receipt({ lines, total }) {
  const rows = lines.map(({ name, amount }) => `${amount} ${name}`);
  return `${capitalise(rows.join(", "))}: ${dollars(total)}`;
}
