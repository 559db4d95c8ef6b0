import { diagnose, type Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { ThreadLost } from "../../../core/diagnostics/thread-problems.ts";
import { type PublishedChoice, titleOf } from "../../project/bundler-choice.ts";

/** As V8, SpiderMonkey, Rust and Go put it. */
const NO_MEMORY =
  /out of memory|allocation (?:of \d+ bytes )?failed|(?:could not|cannot|failed to) allocate/i;

/** Whether an error is the bundler's own collapse, after which its thread is of no more use. */
export function isBreakdown(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError || NO_MEMORY.test(messageOf(error));
}

export function bundlerUnloadable(bundler: PublishedChoice, cause: unknown): Diagnostic {
  if (cause instanceof ThreadLost) return cause.diagnostic;
  if (NO_MEMORY.test(messageOf(cause))) return bundlerFailed(bundler, cause);
  return diagnose("error", {
    code: "BUNDLER_UNAVAILABLE",
    message: `${titleOf(bundler)} cannot be loaded: ${asSentence(cause)}`,
    help: "Choose another version, or download the zip and build it with Node.",
  });
}

export function bundlerFailed(bundler: PublishedChoice, cause: unknown): Diagnostic {
  if (cause instanceof ThreadLost) return cause.diagnostic;
  const what = NO_MEMORY.test(messageOf(cause)) ? "ran out of memory" : "could not finish";
  return diagnose("error", {
    code: "BUNDLER_FAILED",
    message: `${titleOf(bundler)} ${what}: ${asSentence(cause)}`,
    help: "The next edit, or Run, starts it again.",
  });
}

export function bundlerStuck(bundler: PublishedChoice, milliseconds: number): Diagnostic {
  return diagnose("error", {
    code: "BUNDLER_STUCK",
    message: `${titleOf(bundler)} made no progress for ${Math.round(milliseconds / 1000)} seconds, so it was stopped.`,
    help: "Look in the config and its plugins for an endless loop, a callback that is never called or a promise that never settles. If it is only slow, Run waits longer for it.",
  });
}

function asSentence(cause: unknown): string {
  return messageOf(cause)
    .trim()
    .replace(/(?<![.!?])$/, ".");
}
