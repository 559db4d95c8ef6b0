/** The index that an arrow key, Home or End moves to in a list that wraps round, or null for any other key. */
export function indexAfterKey(
  key: string,
  index: number,
  count: number,
  axis: "row" | "column",
): number | null {
  const [back, forward] = axis === "row" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
  if (key === forward) return (index + 1) % count;
  if (key === back) return (Math.max(index, 0) + count - 1) % count;
  if (key === "Home") return 0;
  if (key === "End") return count - 1;
  return null;
}
