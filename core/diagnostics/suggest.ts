import { firstIndexWhere } from "../files/binary-search.ts";

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

const NEIGHBOURS = 16;

/**
 * For many words against one long list. A slip leaves the start of a word or its end as it was, so it is enough to
 * look at the word's neighbours in the list sorted forwards, and sorted backwards.
 */
export function indexForNearest(candidates: readonly string[]): (word: string) => string | undefined {
  if (candidates.length <= 4 * NEIGHBOURS) return (word) => nearest(word, candidates);
  const forwards = (word: string): string => word.toLowerCase();
  const backwards = (word: string): string => [...forwards(word)].reverse().join("");
  const orders = [forwards, backwards].map((keyOf) => {
    const rows = candidates.map((name) => ({ name, key: keyOf(name) }));
    return { keyOf, rows: rows.sort((a, b) => (a.key < b.key ? -1 : 1)) };
  });
  return (word) => {
    const neighbours = orders.flatMap(({ keyOf, rows }) => {
      const key = keyOf(word);
      const low = firstIndexWhere(rows, (row) => row.key >= key);
      return rows.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS).map(({ name }) => name);
    });
    return nearest(word, neighbours);
  };
}

export function didYouMean(suggestion: string | undefined): { help?: string } {
  return suggestion === undefined ? {} : { help: `Did you mean ${JSON.stringify(suggestion)}?` };
}

/** Insertions, deletions, changes and swaps of neighbours cost one each. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, change, swap ? beforeLast[j - 2]! + 1 : Infinity);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}
