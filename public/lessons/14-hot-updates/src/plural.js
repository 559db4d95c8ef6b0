export function plural(amount, noun) {
  const s = amount === 1 ? "" : "s";
  return `${amount} ${noun}${s}`;
}
