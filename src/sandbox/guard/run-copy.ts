import type { Range } from "../../../core/files/place.ts";
import type { Checkpoint } from "../../../core/model/asset.ts";
import { addGuards } from "./add-guards.ts";
import { CHECKPOINT, GUARD, removeGuards } from "./marks.ts";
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

/** Between hoisted modules no runtime reports what happens, so the calls that it would make are put there. */
export function addCheckpoints(script: ScriptToRun): ScriptToRun {
  const { checkpoints, modules = [] } = script;
  if (!checkpoints) return script;
  // A module's id is its author's text, and must not end the mark.
  const quote = (value: unknown): string =>
    JSON.stringify(value).replace(
      /[*\u2028\u2029]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  const moved: Range[] = [];
  let code = "";
  let position = 0;
  const copyUpTo = (offset: number): void => {
    const shift = code.length - position;
    for (let next = modules[moved.length]; next && next.start < offset; next = modules[moved.length])
      moved.push({ start: next.start + shift, end: next.end + shift });
    code += script.code.slice(position, offset);
    position = offset;
  };
  for (const { at, inDeclaration, events } of checkpoints) {
    copyUpTo(at);
    const calls = events.map(([event, id]) => `glasspackProbe(${quote(event)},${quote(id)})`).join();
    code += CHECKPOINT.start + (inDeclaration ? `{}=[${calls}],` : `;${calls};`) + CHECKPOINT.end;
  }
  copyUpTo(Infinity);
  return { ...script, code, modules: moved };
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

    return scripts.map(addCheckpoints).map(({ code, probedRuntime, checkpoints, modules = [] }) => {
      // A module that does not start a line is inside a string, to be guarded when that is evaluated.
      const apart = modules.filter(
        ({ start }) => code[start - 1] === "\n" || code.endsWith(CHECKPOINT.end, start),
      );
      if (apart.length === 0 && probedRuntime === undefined) return { code: guard(code), swap: null };
      const between = [...apart, { start: code.length }].map(({ start }, index) =>
        code.slice(apart[index - 1]?.end ?? 0, start),
      );
      const copy = makeRunCopy({ code: between.join(PLACEHOLDER), probedRuntime, checkpoints });
      const parts = copy.code.split(PLACEHOLDER).map((part, index) => {
        const module = apart[index];
        if (!module) return part;
        // The wrapper's guard would come before a "use strict" that the module starts with.
        const wrapperEnd = part.lastIndexOf("{");
        const isFirst = removeGuards(part.slice(wrapperEnd)).trim() === "{";
        const before = isFirst ? part.slice(0, wrapperEnd) + removeGuards(part.slice(wrapperEnd)) : part;
        return before + guard(code.slice(module.start, module.end));
      });
      return { ...copy, code: parts.join("") };
    });
  }
}
