// Gives the first of the longest words.
export function longest(list: string[]): string {
  let best = "";
  for (let i = 0; i <= list.length; i++) {
    if (list[i].length > best.length) {
      best = list[i];
    }
  }
  return best;
}
