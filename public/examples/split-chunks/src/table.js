export function table(title, amounts) {
  const cells = Object.entries(amounts).map(
    ([name, amount]) => `${amount} ${name}`,
  );
  return `${title}: ${cells.join(", ")}`;
}
