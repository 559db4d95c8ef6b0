import type { Range } from "../../../core/files/place.ts";
import type { Checkpoint } from "../../../core/model/asset.ts";
import { addGuards } from "./add-guards.ts";
import { tokenise } from "./tokens.ts";

export interface ScriptToRun {
  readonly code: string;
  readonly probedRuntime?: string;
  /** Where each module's code is, in order, if that is known. */
  readonly modules?: readonly Range[];
  readonly checkpoints?: readonly Checkpoint[];
}

/** The text that runs in the sandbox: guarded, and with the probed runtime in place of the plain one. */
export interface RunCopy {
  readonly code: string;
  /** The range of the original that the probed runtime replaced, and that one's length before guarding. */
  readonly swap: (Range & { readonly length: number }) | null;
}

export function makeRunCopy({ code, probedRuntime, checkpoints }: ScriptToRun): RunCopy {
  const range = probedRuntime === undefined ? null : findRuntime(code, checkpoints !== undefined);
  if (!range) return { code: addGuards(code), swap: null };
  const runtime = `(${probedRuntime})`;
  const swapped = code.slice(0, range.start) + runtime + code.slice(range.end);
  return { code: addGuards(swapped), swap: { ...range, length: runtime.length } };
}

/**
 * The runtime is the function in the outermost call whose first argument is an object literal, the module table:
 * `(function (modules) {})({})`, or once minified `!function(e){}({})` or `(e=>{})({})`. Hoisted code may look
 * just like that, but comes after it.
 */
function findRuntime(code: string, isHoisted: boolean): Range | null {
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

    if (isHoisted) return { start: tokens[first]!.start, end: start };
    const size = partner - index;
    if (!best || depth < best.depth || size > best.size)
      best = { start: tokens[first]!.start, end: start, depth, size };
  }
  return best && { start: best.start, end: best.end };
}
