// npm run conformance -- <a checkout of tc39/test262> [--mode development|production] [--only <text>]

import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runCase, type Mode } from "./run-case.ts";

const TARGETS: Record<Mode, number> = { development: 94, production: 93 };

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
    "Usage: npm run conformance -- <a checkout of tc39/test262> [--mode development|production] [--only <text>]",
  );
  process.exit(2);
}

for (const mode of modes) {
  const failures: string[] = [];
  const queue = cases.values();
  const work = async (): Promise<void> => {
    for (const name of queue) {
      const failure = await runCase(checkout, name, mode);
      if (failure !== null) failures.push(`FAIL ${name}: ${failure.split("\n")[0]!.slice(0, 140)}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  const passed = cases.length - failures.length;
  const percent = (100 * passed) / cases.length;
  for (const failure of failures.sort()) console.log(failure);
  console.log(
    `\n${mode}: ${passed} of ${cases.length} pass (${percent.toFixed(1)}%; the target is ${TARGETS[mode]}%)\n`,
  );
  if (percent < TARGETS[mode]) process.exitCode = 1;
}
