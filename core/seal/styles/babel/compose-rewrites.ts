import { applyRewrites, inSourceOrder, type Rewrite } from "../../generate/codegen-module.ts";

/**
 * One list of rewrites that does to `code` what `first` and then `second` do. The ranges of `second` point into the
 * text that `first` makes. Those that overlap there become one rewrite.
 */
export function composeRewrites(
  code: string,
  first: readonly Rewrite[],
  second: readonly Rewrite[],
): Rewrite[] {
  const middle = applyRewrites(code, first);
  let growth = 0;
  const placed = first.map((rewrite) => {
    const start = rewrite.start + growth;
    const grows = rewrite.text.length - (rewrite.end - rewrite.start);
    growth += grows;
    return { rewrite, start, end: start + rewrite.text.length, grows };
  });
  const all = [
    ...placed,
    ...second.map((rewrite) => ({ rewrite, start: rewrite.start, end: rewrite.end, grows: null })),
  ];
  all.sort(inSourceOrder);

  const composed: Rewrite[] = [];
  growth = 0;
  for (let next = 0; next < all.length;) {
    const group = [all[next++]!];
    const { start } = group[0]!;
    let { end } = group[0]!;
    for (; next < all.length && all[next]!.start < end; next++) {
      group.push(all[next]!);
      end = Math.max(end, all[next]!.end);
    }
    const later = group.filter(({ grows }) => grows === null).map(({ rewrite }) => rewrite);
    const shifted = later.map((each) => ({ ...each, start: each.start - start, end: each.end - start }));
    const from = start - growth;
    for (const { grows } of group) growth += grows ?? 0;
    const { why, record } = later[0] ?? group[0]!.rewrite;
    composed.push({
      start: from,
      end: end - growth,
      text: applyRewrites(middle.slice(start, end), shifted),
      why,
      record,
    });
  }
  return composed;
}
