// npm run conformance -- <a checkout of tc39/test262 or webpack/webpack>... [--mode <mode>] [--only <text>]

import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runCase, type Mode } from "./run-case.ts";
import { runWebpackCase } from "./webpack-case.ts";

interface Suite {
  readonly title: string;
  /** A path that only its checkout has. */
  readonly landmark: string;
  readonly list: string;
  readonly run: typeof runCase;
  readonly targets: Partial<Record<Mode, number>>;
}

const SUITES: readonly Suite[] = [
  {
    title: "test262",
    landmark: "harness/assert.js",
    list: "./cases.txt",
    run: runCase,
    targets: { development: 94, hoisted: 96.4, production: 95.5 },
  },
  {
    title: "webpack",
    landmark: "test/cases",
    list: "./webpack-cases.txt",
    run: runWebpackCase,
    targets: { development: 90, production: 90 },
  },
];
const TITLES: Record<Mode, string> = {
  development: "development",
  hoisted: "production, hoisted, not minified",
  production: "production, hoisted, minified",
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { mode: { type: "string" }, only: { type: "string" } },
});

if (positionals.length === 0) stopWithUsage();
for (const given of positionals) {
  const checkout = resolve(process.env.INIT_CWD ?? ".", given);
  await runSuite(
    SUITES.find(({ landmark }) => existsSync(join(checkout, landmark))) ?? stopWithUsage(),
    checkout,
  );
}

function stopWithUsage(): never {
  console.error(
    "Usage: npm run conformance -- <a checkout of tc39/test262 or webpack/webpack>... [--mode development|hoisted|production] [--only <text>]",
  );
  process.exit(2);
}

async function runSuite({ title, list, run, targets }: Suite, checkout: string): Promise<void> {
  const modes = (Object.keys(targets) as Mode[]).filter((mode) => mode === (values.mode ?? mode));
  const cases = readFileSync(new URL(list, import.meta.url), "utf8")
    .split(/\r?\n/)
    .filter((name) => name !== "" && name.includes(values.only ?? ""));
  if (modes.length === 0 || cases.length === 0) stopWithUsage();
  let failedInDevelopment: ReadonlySet<string> | undefined;

  for (const mode of modes) {
    const failed = new Set<string>();
    const failures: string[] = [];
    const queue = cases.values();
    const work = async (): Promise<void> => {
      for (const name of queue) {
        const failure = await run(checkout, name, mode);
        if (failure === null) continue;
        failed.add(name);
        const verdict = failedInDevelopment?.has(name) === false ? "LOST" : "FAIL";
        failures.push(`${verdict} ${name}: ${failure.split("\n")[0]!.slice(0, 200)}`);
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));

    const passed = cases.length - failures.length;
    const percent = (100 * passed) / cases.length;
    for (const failure of failures.sort()) console.log(failure);
    console.log(
      `\n${title}, ${TITLES[mode]}: ${passed} of ${cases.length} pass (${percent.toFixed(1)}%; the target is ${targets[mode]}%)\n`,
    );
    // Only the minifier may lose a test that passes in development, by changing a `.name`.
    if (mode === "development") failedInDevelopment = failed;
    if (mode === "hoisted" && failures.some((line) => line.startsWith("LOST"))) process.exitCode = 1;
    if (percent < targets[mode]!) process.exitCode = 1;
  }
}
