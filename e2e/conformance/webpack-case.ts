import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { glasspack, MODES, runBundle, type Mode } from "./run-case.ts";

/** Builds one folder of webpack's test/cases with no config, and runs its `it()` blocks. Gives why it failed, or null. */
export async function runWebpackCase(checkout: string, name: string, mode: Mode): Promise<string | null> {
  const context = join(checkout, "test/cases", name);
  if (!fs.existsSync(context)) return "not in this checkout";
  const path = fs.mkdtempSync(join(tmpdir(), "glasspack-webpack-"));
  try {
    const options = { context, entry: "./index", target: "node", ...MODES[mode], output: { path } } as const;
    const { errors } = await glasspack(options, { fs }).run();
    if (errors[0]) return `${errors[0].code}: ${errors[0].message}`;
    const { thrown, printed } = await runBundle("./webpack-realm.js", join(path, "main.js"));
    const ends = printed.filter((line) => line === "passed").length;
    return (
      thrown ?? (ends > 0 && ends * 2 === printed.length ? null : "a test never started or never finished")
    );
  } finally {
    fs.rmSync(path, { recursive: true, force: true });
  }
}
