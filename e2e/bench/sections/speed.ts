import type { Section } from "../bench.ts";
import { INPUTS } from "../inputs.ts";
import { race, type Times } from "../race.ts";
import { ms, times, type Verdict } from "../report.ts";

/** How many times as fast as the fastest peer a full build is to be. */
const FACTORS: Record<keyof typeof INPUTS, number> = {
  "lodash-es": 3,
  three: 2.2,
  "three-production": 1.2,
  rxjs: 3,
  react: 2,
};

export const speed: Section = async (bench) => {
  const verdicts: Verdict[] = [];
  for (const key of bench.inputs) {
    const input = await INPUTS[key]();
    const results = await race(bench, input);
    // The peer that is missing could be the fastest.
    const failed = bench.peers.filter(({ name }) => !results.has(name) && !input.unable?.[name]);
    if (failed.length > 0) process.exitCode = 1;
    const against = (kind: "full" | "rebuild", what: string, factor: number): Verdict => ({
      ...againstFastestPeer(`${what}, ${input.name}`, results, kind, factor),
      ...(failed.length > 0 && { met: null }),
    });
    verdicts.push(against("full", "Full build", FACTORS[key]));
    if (input.racesRebuilds) verdicts.push(against("rebuild", "Rebuild", 10));
    if (input.options.mode !== "production") continue;

    const { full, rebuild } = results.get("glasspack")!;
    verdicts.push({
      what: `Rebuild, ${input.name}`,
      target: "at most a fifth of a full build",
      measured: `${Math.round((100 * rebuild!) / full)}% (${ms(rebuild!)}; ${ms(full)})`,
      met: rebuild! <= full / 5,
    });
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
  const own = results.get("glasspack")![kind]!;
  const [fastest] = [...results]
    .flatMap(([name, { [kind]: time }]) => (name !== "glasspack" && time ? { name, time } : []))
    .sort((a, b) => a.time - b.time);
  if (!fastest) return { what, target, measured: ms(own), met: null };
  return {
    what,
    target,
    measured: `${times(fastest.time / own)} (${ms(own)}; ${fastest.name} ${ms(fastest.time)})`,
    met: fastest.time / own >= factor,
  };
}
