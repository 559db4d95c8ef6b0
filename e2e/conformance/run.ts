// npm run conformance -- <a checkout of tc39/test262> [--mode development|hoisted|production] [--only <text>]

import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runCase, type Mode } from "./run-case.ts";

const TARGETS: Record<Mode, number> = { development: 94, hoisted: 96.4, production: 95.5 };
const TITLES: Record<Mode, string> = {
  development: "development",
  hoisted: "production, hoisted, not minified",
  production: "production, hoisted, minified",
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { mode: { type: "string" }, only: { type: "string" } },
});
const checkout = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "");
const modes = (Object.keys(TARGETS) as Mode[]).filter((mode) => mode === (values.mode ?? mode));
const cases = readFileSync(new URL("./cases.txt", import.meta.url), "utf8")
  .split(/\r?\n/)
  .filter((name) => name !== "" && name.includes(values.only ?? ""));

if (!existsSync(join(checkout, "harness/assert.js")) || modes.length === 0 || cases.length === 0) {
  console.error(
    "Usage: npm run conformance -- <a checkout of tc39/test262> [--mode development|hoisted|production] [--only <text>]",
  );
  process.exit(2);
}

let failedInDevelopment: ReadonlySet<string> | undefined;

for (const mode of modes) {
  const failed = new Set<string>();
  const failures: string[] = [];
  const queue = cases.values();
  const work = async (): Promise<void> => {
    for (const name of queue) {
      const failure = await runCase(checkout, name, mode);
      if (failure === null) continue;
      failed.add(name);
      const verdict = failedInDevelopment?.has(name) === false ? "LOST" : "FAIL";
      failures.push(`${verdict} ${name}: ${failure.split("\n")[0]!.slice(0, 140)}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  const passed = cases.length - failures.length;
  const percent = (100 * passed) / cases.length;
  for (const failure of failures.sort()) console.log(failure);
  console.log(
    `\n${TITLES[mode]}: ${passed} of ${cases.length} pass (${percent.toFixed(1)}%; the target is ${TARGETS[mode]}%)\n`,
  );
  // Only the minifier may lose a test that passes in development, by changing a `.name`.
  if (mode === "development") failedInDevelopment = failed;
  if (mode === "hoisted" && failures.some((line) => line.startsWith("LOST"))) process.exitCode = 1;
  if (percent < TARGETS[mode]) process.exitCode = 1;
}
