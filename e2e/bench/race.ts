import type { Bench } from "./bench.ts";
import type { Input } from "./inputs.ts";
import { Match, repeat } from "./match.ts";
import { median, ms, printTable } from "./report.ts";

/** Rolldown's WebAssembly now and then crashes with a memory fault. */
const ATTEMPTS = 3;
/** A peer whose first build takes longer than this gets three more, so that the whole run ends within the hour. */
const SLOW_MS = 10_000;
/** A rebuild is short, and so needs more runs to settle. */
const REBUILDS_PER_RUN = 3;
/** The others' caches spare less than half of a full build, so none of them is ever the fastest to rebuild. */
const INCREMENTAL = ["glasspack", "webpack", "rspack"];

export interface Times {
  first: number;
  full: number;
  rebuild?: number;
}

/** Times every bundler on one input, and prints the table. A peer that fails is listed, and left out of the result. */
export async function race({ arena, peers, runs }: Bench, input: Input): Promise<Map<string, Times>> {
  const results = new Map<string, Times>();
  const rows = [];
  for (const peer of [null, ...peers]) {
    const name = peer?.name ?? "glasspack";
    if (input.unable?.[name]) {
      rows.push([name, `not run: ${input.unable[name]}`, "", ""]);
      continue;
    }
    const rebuilds = peer ? input.racesRebuilds && INCREMENTAL.includes(name) : true;
    for (let attempt = 1; attempt <= ATTEMPTS && !results.has(name); attempt++) {
      try {
        const result = await Match.play(await arena(), peer, input, (match) => time(match, runs, rebuilds));
        results.set(name, result);
        rows.push([name, ms(result.first), ms(result.full), result.rebuild ? ms(result.rebuild) : ""]);
      } catch (error) {
        if (!peer) throw error;
        console.error(error);
        rows.push([name, `attempt ${attempt} failed: ${(error as Error).message.split("\n")[0]}`, "", ""]);
      }
    }
  }
  printTable(input.name, ["Bundler", "First build", "Full build, median", "Rebuild, median"], rows);
  return results;
}

async function time(match: Match, runs: number, rebuilds?: boolean): Promise<Times> {
  const first = await match.build();
  const full = median(await repeat(first > SLOW_MS ? Math.min(runs, 3) : runs, () => match.build()));
  if (!rebuilds) return { first, full };
  await match.build({ keep: true });
  return {
    first,
    full,
    rebuild: median(await repeat(REBUILDS_PER_RUN * runs, () => match.editAndRebuild())),
  };
}
