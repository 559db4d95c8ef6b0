import { Match, repeat } from "./arena.ts";
import type { Bench } from "./bench.ts";
import type { Input } from "./inputs.ts";
import { median, ms, printTable } from "./report.ts";

/** Rolldown's WebAssembly now and then crashes with a memory fault. */
const ATTEMPTS = 3;

export interface Times {
  first: number;
  full: number;
  rebuild: number;
}

/** Times every bundler on one input, and prints the table. A peer that fails is listed, and left out of the result. */
export async function race(
  { browser, arena, peers, runs }: Bench,
  input: Input,
): Promise<Map<string, Times>> {
  const results = new Map<string, Times>();
  const rows = [];
  for (const name of ["glasspack", ...peers]) {
    for (let attempt = 1; attempt <= ATTEMPTS && !results.has(name); attempt++) {
      try {
        const result = await Match.play(browser, await arena(), name, input, (match) => time(match, runs));
        results.set(name, result);
        rows.push([name, ms(result.first), ms(result.full), ms(result.rebuild)]);
      } catch (error) {
        if (name === "glasspack") throw error;
        rows.push([name, `attempt ${attempt} failed: ${(error as Error).message.split("\n")[0]}`, "", ""]);
      }
    }
  }
  printTable(
    input.name,
    ["Bundler", "First build", `Full build, median of ${runs}`, `Rebuild, median of ${runs}`],
    rows,
  );
  return results;
}

async function time(match: Match, runs: number): Promise<Times> {
  const first = await match.build();
  const full = median(await repeat(runs, () => match.build()));
  await match.build({ rebuilds: true });
  return { first, full, rebuild: median(await repeat(runs, () => match.editAndRebuild())) };
}
