import type { Range } from "../../../core/files/place.ts";
import { CHECKPOINT, GUARD, removeGuards } from "./marks.ts";
import type { RunCopy, ScriptToRun } from "./run-copy.ts";

export type Guard = (scripts: readonly ScriptToRun[]) => Promise<readonly RunCopy[]>;

const PLACEHOLDER = `/*${GUARD} module*/`;

/**
 * Gives a guard that hands `guard` only what its last call did not have: an edit leaves most modules as they were,
 * and also the runtime and the wrappers round them.
 */
export function byModules(guard: Guard): Guard {
  let last = new Map<string, RunCopy>();
  return async (scripts) => {
    const pieces = scripts.map(addCheckpoints).map(takeApart);
    const copies = new Map<string, RunCopy>();
    const missing = new Map<string, ScriptToRun>();
    for (const piece of pieces.flat()) {
      const known = last.get(keyOf(piece));
      if (known) copies.set(keyOf(piece), known);
      else missing.set(keyOf(piece), piece);
    }
    const made = missing.size > 0 ? await guard([...missing.values()]) : [];
    [...missing.keys()].forEach((key, index) => copies.set(key, made[index]!));
    last = copies;
    return pieces.map((ofScript) => putTogether(ofScript.map((piece) => copies.get(keyOf(piece))!)));
  };
}

function keyOf({ code, probedRuntime, checkpoints }: ScriptToRun): string {
  return probedRuntime === undefined ? code : `${checkpoints !== undefined} ${probedRuntime} ${code}`;
}

/** The script with a placeholder for each module, and then those. */
function takeApart({ code, probedRuntime, checkpoints, modules = [] }: ScriptToRun): ScriptToRun[] {
  // A module that does not start a line is inside a string, to be guarded when that is evaluated.
  const apart = modules.filter(
    ({ start }) => code[start - 1] === "\n" || code.endsWith(CHECKPOINT.end, start),
  );
  const between = [...apart, { start: code.length }].map(({ start }, index) =>
    code.slice(apart[index - 1]?.end ?? 0, start),
  );
  return [
    { code: between.join(PLACEHOLDER), probedRuntime, checkpoints },
    ...apart.map(({ start, end }) => ({ code: code.slice(start, end) })),
  ];
}

function putTogether([frame, ...modules]: readonly RunCopy[]): RunCopy {
  if (modules.length === 0) return frame!;
  const parts = frame!.code.split(PLACEHOLDER).map((part, index) => {
    if (index >= modules.length) return part;
    // The wrapper's guard would come before a "use strict" that the module starts with.
    const wrapperEnd = part.lastIndexOf("{");
    const unguarded = removeGuards(part.slice(wrapperEnd));
    return (unguarded.trim() === "{" ? part.slice(0, wrapperEnd) + unguarded : part) + modules[index]!.code;
  });
  return { ...frame!, code: parts.join("") };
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
