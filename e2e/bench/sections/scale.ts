import type { Bench, Section } from "../bench.ts";
import { generated } from "../inputs.ts";
import { Match } from "../match.ts";
import { race } from "../race.ts";
import { mb, ms, printTable, times } from "../report.ts";

export const scale: Section = async (bench) => {
  const small = await measure(bench, 1000);
  const large = await measure(bench, 10_000);
  printTable(
    "Glasspack's heap after one traced build",
    ["Input", "Before collection", "Kept", "Of that, by the build"],
    [small, large].map(({ name, uncollected, kept, grown }) => [name, mb(uncollected), mb(kept), mb(grown)]),
  );
  const ratio = (what: string, key: "time" | "grown", format: (value: number) => string) => ({
    what: `10,000 modules against 1,000: ${what}`,
    target: "at most 12×",
    measured: `${times(large[key] / small[key])} (${format(large[key])}; ${format(small[key])})`,
    met: large[key] / small[key] <= 12,
  });
  const most = Math.max(large.uncollected, large.kept);
  return [
    ratio("time", "time", ms),
    ratio("memory", "grown", mb),
    {
      what: "Heap at 10,000 modules",
      target: "under 500 MB",
      measured: mb(most),
      met: most < 500 * 1024 ** 2,
    },
  ];
};

async function measure(bench: Bench, count: number) {
  const input = generated(count);
  const time = (await race({ ...bench, peers: [] }, input)).get("glasspack")!.full;
  return Match.play(await bench.arena(), null, input, async (match) => {
    const before = await match.heap();
    await match.build();
    const after = await match.heap();
    return { name: input.name, time, ...after, grown: after.kept - before.kept };
  });
}
