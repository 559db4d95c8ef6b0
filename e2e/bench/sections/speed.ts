import type { Section } from "../bench.ts";
import { libraries } from "../inputs.ts";
import { race, type Times } from "../race.ts";
import { ms, times, type Verdict } from "../report.ts";

export const speed: Section = async (bench) => {
  const verdicts: Verdict[] = [];
  for (const input of await libraries()) {
    const results = await race(bench, input);
    // The peer that is missing could be the fastest.
    const failed = bench.peers.filter((name) => !results.has(name));
    if (failed.length > 0) throw new Error(`There is no verdict without ${failed.join(" and ")}.`);
    verdicts.push(
      againstFastestPeer(`Full build, ${input.name}`, results, "full", 2),
      againstFastestPeer(`Rebuild, ${input.name}`, results, "rebuild", 10),
    );
  }
  return verdicts;
};

function againstFastestPeer(
  what: string,
  results: Map<string, Times>,
  kind: keyof Times,
  factor: number,
): Verdict {
  const target = `at least ${factor}× as fast as the fastest peer`;
  const own = results.get("glasspack")![kind];
  const [fastest] = [...results]
    .filter(([name]) => name !== "glasspack")
    .sort(([, a], [, b]) => a[kind] - b[kind]);
  if (!fastest) return { what, target, measured: ms(own), met: null };
  const [name, { [kind]: theirs }] = fastest;
  return {
    what,
    target,
    measured: `${times(theirs / own)} (${ms(own)}; ${name} ${ms(theirs)})`,
    met: theirs / own >= factor,
  };
}
