import type { Section } from "../bench.ts";
import { INPUTS } from "../inputs.ts";
import { Match, repeat } from "../match.ts";
import { median, ms, type Verdict } from "../report.ts";

export const trace: Section = async ({ arena, runs }) => {
  const verdicts: Verdict[] = [];
  for (const input of [await INPUTS["lodash-es"](), await INPUTS.three()]) {
    // The two kinds of build take turns, so that warming up and noise fall on both alike.
    const pairs = await Match.play(await arena(), null, input, (match) =>
      repeat(3 * runs + 1, async () => [await match.build({ untraced: true }), await match.build()]),
    );
    const [plain, traced] = [0, 1].map((kind) => median(pairs.slice(1).map((pair) => pair[kind])));
    const percent = (traced / plain - 1) * 100;
    verdicts.push({
      what: `Recording the trace, ${input.name}`,
      target: "at most 25% more time",
      measured: `${percent.toFixed(0)}% (${ms(traced)}; ${ms(plain)} without)`,
      met: percent <= 25,
    });
  }
  return verdicts;
};
