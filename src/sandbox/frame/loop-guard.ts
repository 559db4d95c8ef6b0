import { addGuards } from "../guard/add-guards.ts";
import { GUARD, removeGuards } from "../guard/marks.ts";
import { registerScript } from "./stack.ts";

/** A longer gap between two looks at the clock is a debugger's pause or a sleeping laptop, not the program. */
const LONGEST_GAP = 250;
const MOST_EVALS_KEPT = 5000;

/**
 * Defines the guard that `addGuards` calls. The clock starts at a call and is reset by a message, which arrives
 * only when the event loop turns: so an endless chain of microtasks is caught just as an endless loop is.
 * Once it has tripped, every call throws, and no `catch` can carry on for long.
 */
export function installLoopGuard(
  patience: number,
  inScript: (script: number) => object,
  onStuck: (error: Error) => void,
): void {
  const now = performance.now.bind(performance);
  const { port1, port2 } = new MessageChannel();
  const askForReset = port2.postMessage.bind(port2, null);
  let lastLook: number | null = null;
  let busy = 0;
  let stride = 1;
  let untilLook = 1;
  let stuck: Error | undefined;

  port1.onmessage = () => {
    [lastLook, busy, stride, untilLook] = [null, 0, 1, 1];
  };

  function look(): void {
    if (stuck) throw stuck;
    const time = now();
    if (lastLook === null) askForReset();
    const gap = time - (lastLook ?? time);
    lastLook = time;
    busy += Math.min(gap, LONGEST_GAP);
    // Reading the clock costs more than a turn of a tight loop, so quick code reads it seldom.
    untilLook = stride = gap > 2 ? 1 : Math.min(stride * 2, 64);
    if (busy < patience) return;
    const error = new Error("The program was stopped.");
    // Near the end of the call stack this may itself throw; the next call then tries again.
    untilLook = 0;
    onStuck(error);
    throw (stuck = error);
  }

  const guard = (): void => {
    if (--untilLook <= 0) look();
  };
  Object.defineProperty(globalThis, GUARD, {
    value: Object.assign(guard, { code: guardEval, in: inScript }),
  });
  guardOtherWaysToRunText();
}

const evaluated = new Map<string, string>();

function guardEval(code: unknown): unknown {
  if (typeof code !== "string") return code;
  let guarded = evaluated.get(code);
  if (guarded !== undefined) return guarded;
  guarded = addGuards(code);
  if (evaluated.size >= MOST_EVALS_KEPT) return guarded;

  const named = /\/\/# sourceURL=(\S+)\s*$/.exec(code.slice(-1000))?.[1];
  const address = named ?? `evaluated-${evaluated.size + 1}`;
  registerScript(address, guarded, { evaluated: code, version: 0 });
  if (!named) guarded += `\n//# sourceURL=${address}`;
  evaluated.set(code, guarded);
  return guarded;
}

function guardOtherWaysToRunText(): void {
  const guardBody = (parts: unknown[]): unknown[] =>
    parts.length === 0 ? parts : parts.with(-1, addGuards(`(){${String(parts.at(-1))}\n}`).slice(3, -2));
  for (const sample of [function () {}, async function () {}, function* () {}, async function* () {}]) {
    const maker = sample.constructor;
    const guarding = new Proxy(maker, {
      apply: (target, self, parts) => Reflect.apply(target, self, guardBody(parts)),
      construct: (target, parts, derived) => Reflect.construct(target, guardBody(parts), derived) as object,
    });
    Object.defineProperty(maker.prototype, "constructor", { value: guarding });
    if (maker === Function) Object.assign(globalThis, { Function: guarding });
  }

  for (const name of ["setTimeout", "setInterval"] as const) {
    const apply = (target: typeof setTimeout, _: unknown, [handler, ...rest]: unknown[]): unknown =>
      Reflect.apply(target, globalThis, [guardEval(handler), ...rest]);
    Object.assign(globalThis, { [name]: new Proxy(globalThis[name] as typeof setTimeout, { apply }) });
  }

  // A program that prints a function should see what its author wrote.
  Function.prototype.toString = new Proxy(Function.prototype.toString, {
    apply: (target, self) => removeGuards(Reflect.apply(target, self, []) as string),
  });
}
