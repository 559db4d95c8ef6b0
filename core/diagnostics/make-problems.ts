import type { Doubt } from "../files/decode.ts";
import type { Problem } from "./diagnostic.ts";

export function syntaxError(message: string): Problem {
  return { code: "SYNTAX_ERROR", message };
}

export function unreadableFile(file: string, error: unknown): Problem {
  return { code: "UNREADABLE_FILE", message: `Cannot read ${file}: ${(error as Error).message}` };
}

export function needsLoader(file: string, reason: string): Problem {
  return {
    code: "NEEDS_LOADER",
    message: `${file} is not JavaScript (${reason.replace(/\.$/, "")}).`,
    help: 'Give it a loader, or a type such as "asset/source", in module.rules.',
  };
}

export function nestedTooDeeply(file: string): Problem {
  return { code: "NESTED_TOO_DEEPLY", message: `The code in ${file} is nested too deeply to be parsed.` };
}

export function doubtfulEncoding(file: string, why: Doubt["why"], encoding: string): Problem {
  const [what, help] = {
    guessed: [
      "is not UTF-8, so it was read as Windows-1252",
      "If its letters come out wrong, save it as UTF-8.",
    ],
    stray: [
      "is UTF-8 but for stray bytes, which were read as Windows-1252",
      "Type this letter again, and save.",
    ],
    "looks-like-utf-8": [
      `was read as ${encoding}, as it says, but it looks like UTF-8`,
      "If it is, make it say so.",
    ],
  }[why];
  return {
    code: "LEGACY_ENCODING",
    message: `${file} ${what}.`,
    help,
  };
}

export function evalCannotSeeImports(): Problem {
  return {
    code: "DIRECT_EVAL",
    message:
      "The code that this eval() runs cannot see the module's imports: a bundler cannot rewrite a string.",
  };
}

export type SloppyHabit =
  | { readonly kind: "syntax"; readonly message: string }
  | { readonly kind: "global" | "block-function"; readonly name: string }
  | { readonly kind: "callee" | "this" };

export function needsSloppyMode(habit: SloppyHabit): Problem {
  const [what, wayOut] = explainHabit(habit);
  return {
    code: "SLOPPY_MODE",
    message: `${what} That works only outside strict mode, so this module is put in an eval(). There it is not minified, mapped or lowered to ES5, and a Content Security Policy without 'unsafe-eval' blocks it.`,
    help:
      habit.kind === "syntax"
        ? wayOut
        : `${wayOut} If the file does not rely on this, start it with "use strict".`,
  };
}

function explainHabit(habit: SloppyHabit): [what: string, wayOut: string] {
  switch (habit.kind) {
    case "syntax":
      return [`An ES module could not say this: ${habit.message}`, "Write it another way."];
    case "global":
      return [
        `This makes a global by assigning to ${habit.name}.`,
        `Declare ${habit.name}, or write globalThis.${habit.name}.`,
      ];
    case "block-function":
      return [
        `${habit.name} is used outside the block that declares it.`,
        "Move the function out of the block.",
      ];
    case "callee":
      return ["This reads arguments.callee.", "Give the function a name, and use that."];
    case "this":
      return [
        "This function is called on nothing, and takes `this` for the global object.",
        "Write globalThis.",
      ];
  }
}
