import type { Range } from "../../../core/files/place.ts";
import { addGuards } from "./add-guards.ts";
import { GUARD, removeGuards } from "./marks.ts";
import { tokenise } from "./tokens.ts";

export interface ScriptToRun {
  readonly code: string;
  readonly probedRuntime?: string;
  /** Where each module's code is, in order, if that is known. */
  readonly modules?: readonly Range[];
}

/** The text that runs in the sandbox: guarded, and with the probed runtime in place of the plain one. */
export interface RunCopy {
  readonly code: string;
  /** The range of the original that the probed runtime replaced, and that one's length before guarding. */
  readonly swap: (Range & { readonly length: number }) | null;
}

export function makeRunCopy({ code, probedRuntime }: ScriptToRun): RunCopy {
  const range = probedRuntime === undefined ? null : findRuntime(code);
  if (!range) return { code: addGuards(code), swap: null };
  const runtime = `(${probedRuntime})`;
  const swapped = code.slice(0, range.start) + runtime + code.slice(range.end);
  return { code: addGuards(swapped), swap: { ...range, length: runtime.length } };
}

/**
 * The runtime is the function in the outermost call whose first argument is an object literal, the module table:
 * `(function (modules) {})({})`, or once minified `!function(e){}({})` or `(e=>{})({})`.
 */
function findRuntime(code: string): Range | null {
  const tokens = tokenise(code);
  let best: (Range & { depth: number; size: number }) | null = null;
  for (const [index, { text, start, depth, partner }] of tokens.entries()) {
    if (text !== "(" || tokens[index + 1]?.text !== "{" || (best && depth > best.depth)) continue;
    const before = tokens[index - 1];
    if (!before || before.partner < 0 || before.text === "]") continue;

    let first = before.partner;
    if (before.text === "}") {
      // Back over the parameters, and the name if there is one.
      first = (tokens[first - 1]?.partner ?? -1) - 1;
      if (tokens[first]?.text !== "function") first--;
      if (tokens[first]?.text !== "function") continue;
    } else if (tokens[index - 2]?.text !== "}") continue;

    const size = partner - index;
    if (!best || depth < best.depth || size > best.size)
      best = { start: tokens[first]!.start, end: start, depth, size };
  }
  return best && { start: best.start, end: best.end };
}

const PLACEHOLDER = `/*${GUARD} module*/`;

/**
 * Makes run copies a module at a time, and remembers the last run's modules: an edit leaves most as they were.
 * What is left of a script without them, the runtime and the wrappers, is small.
 */
export class RunCopies {
  #guarded = new Map<string, string>();

  make(scripts: readonly ScriptToRun[]): RunCopy[] {
    const known = this.#guarded;
    this.#guarded = new Map();
    const guard = (code: string): string => {
      const guarded = this.#guarded.get(code) ?? known.get(code) ?? addGuards(code);
      this.#guarded.set(code, guarded);
      return guarded;
    };

    return scripts.map(({ code, probedRuntime, modules = [] }) => {
      // A module that does not start a line is inside a string, to be guarded when that is evaluated.
      const apart = modules.filter(({ start }) => code[start - 1] === "\n");
      if (apart.length === 0 && probedRuntime === undefined) return { code: guard(code), swap: null };
      const between = [...apart, { start: code.length }].map(({ start }, index) =>
        code.slice(apart[index - 1]?.end ?? 0, start),
      );
      const copy = makeRunCopy({ code: between.join(PLACEHOLDER), probedRuntime });
      const parts = copy.code.split(PLACEHOLDER).map((part, index) => {
        const module = apart[index];
        if (!module) return part;
        // The wrapper's guard would come before a "use strict" that the module starts with.
        const wrapperEnd = part.lastIndexOf("{");
        return (
          part.slice(0, wrapperEnd) +
          removeGuards(part.slice(wrapperEnd)) +
          guard(code.slice(module.start, module.end))
        );
      });
      return { ...copy, code: parts.join("") };
    });
  }
}
