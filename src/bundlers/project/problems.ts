import type { Problem } from "../../../core/diagnostics/diagnostic.ts";
import { describeValue } from "../../../core/diagnostics/options-problems.ts";
import { BUNDLER_FILE } from "../../project/bundler-choice.ts";

/** A fault of the project's bundler that has words of its own. Its stack leads to the line. */
export class BundlerFault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export const NO_BUNDLER: Problem = {
  code: "BUNDLER_FILE_MISSING",
  message: `This project has no ${BUNDLER_FILE}, so it has no bundler of its own yet.`,
  help: "Make a starter, or choose another bundler.",
};

export function entryMissing(entry: unknown): Problem {
  return {
    code: "NO_ENTRY",
    message: `The option "entry" is ${JSON.stringify(entry)}, which names no file of the project.`,
  };
}

export function notAFunction(file: string, exported: unknown): Problem {
  return {
    code: "BUNDLER_ERROR",
    message: `The default export of ${file} must be a function, and it is ${describeValue(exported)}.`,
    help: "Write `export default function (given) { ... }`.",
  };
}

export function wrongResult(problem: string): Problem {
  return {
    code: "BUNDLER_RESULT",
    message: problem,
    help: 'Return an object with the text of each file under its name: { "main.js": code }.',
  };
}

export function wrongReport(usage: string, what: string, expected: string, value: unknown): Problem {
  return {
    code: "BUNDLER_REPORT",
    message: `In ${usage}, ${what} must be ${expected}, and it is ${describeValue(value)}.`,
  };
}

export function notCode(method: string, value: unknown): Problem {
  return {
    code: "BUNDLER_ERROR",
    message: `babel.${method} takes text, and was given ${describeValue(value)}.`,
    help: 'The paths in `files` start at the root of the project, with no "./": "src/index.js".',
  };
}

export const ENDLESS: Problem = {
  code: "BUNDLER_STUCK",
  message: "This kept running, so the bundler was stopped.",
  help: "Look for an endless loop, such as a queue that takes in a module that it has seen before.",
};

export const NEVER_SETTLED: Problem = {
  code: "BUNDLER_STUCK",
  message: "The bundler waits for a promise that never settles, so it was stopped.",
};
