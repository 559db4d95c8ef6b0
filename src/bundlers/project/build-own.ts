import { diagnose } from "../../../core/diagnostics/diagnostic.ts";
import { noEntry } from "../../../core/diagnostics/options-problems.ts";
import { failedWith, type Build, type Results, type Sources } from "../../project/build.ts";
import { BUNDLER_FILE } from "../../project/bundler-choice.ts";
import { entryOf } from "../../project/own-bundler/entry.ts";
import type { Calls } from "../thread/messages.ts";
import type { Account } from "./account.ts";
import { entryMissing, NO_BUNDLER } from "./problems.ts";
import { toResults } from "./to-results.ts";

/** `run` reaches a thread that holds the project's files. `file` is the one whose default export is called. */
export async function buildOwn(
  project: Sources,
  run: (input: Calls["run-own"]) => Promise<Account>,
  file: string = BUNDLER_FILE,
): Promise<Results & Pick<Build, "printed" | "bundlerFiles">> {
  if (!project.files.has(file)) return failedWith(diagnose("error", NO_BUNDLER));
  const entry = file === BUNDLER_FILE ? entryOf(project) : file;
  const asked = project.options.entry;
  if (entry === undefined) return failedWith(diagnose("error", asked ? entryMissing(asked) : noEntry()));
  const account = await run({ file, entry });
  return { ...toResults(account, project, entry), printed: account.printed, bundlerFiles: account.ran };
}
