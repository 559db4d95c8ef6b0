import { diagnose, type Diagnostic } from "./diagnostic.ts";

/** The compiler's thread had to be given up. The next build starts a new one. */
export class ThreadLost extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export function userCodeStuck(label: string, milliseconds: number): Diagnostic {
  return diagnose("error", {
    code: "USER_CODE_STUCK",
    message: `${label.charAt(0).toUpperCase()}${label.slice(1)} did not finish in ${milliseconds / 1000} seconds, so the build was stopped.`,
    help: "Look for an endless loop, a callback that is never called or a promise that never settles.",
  });
}

export function threadSilent(last: string): Diagnostic {
  return diagnose("error", {
    code: "USER_CODE_STUCK",
    message: "The compiler stopped answering, so the build was stopped.",
    help: `A timer or a function of the project's may be in an endless loop. The last to run was ${last}.`,
  });
}

export function threadFailed(cause: unknown): Diagnostic {
  if (cause instanceof ThreadLost) return cause.diagnostic;
  return diagnose("error", {
    code: "COMPILER_FAILED",
    message: `The compiler could not finish: ${cause instanceof Error ? cause.message : String(cause)}`,
    help: "The next edit, or Run, starts it again.",
  });
}
