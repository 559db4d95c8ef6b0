// Receiving a build, folding it, deriving a panel's data from it and drawing it get a task each, so that keys
// come in between.

import { useEffect } from "react";
import type { BuildState } from "../../core/trace/state.ts";
import type { Step } from "../../core/model/steps.ts";
import { nextTask } from "../project/slices.ts";
import { finalStateFor } from "../project/final-state.ts";

type Derive<Value> = (built: BuildState) => Value;

const inUse = new Set<Derive<unknown>>();
const derived = new WeakMap<BuildState, WeakMap<Derive<unknown>, unknown>>();

export function derivedFrom<Value>(built: BuildState, derive: Derive<Value>): Value {
  if (!derived.has(built)) derived.set(built, new WeakMap());
  const values = derived.get(built)!;
  if (!values.has(derive)) values.set(derive, derive(built));
  return values.get(derive) as Value;
}

/** What `derive` makes of a finished build. While the component shows, it is worked out before each build lands. */
export function usePrepared<Value>(derive: Derive<Value>, built: BuildState): Value {
  useEffect(() => {
    inUse.add(derive);
    return () => void inUse.delete(derive);
  }, [derive]);
  return derivedFrom(built, derive);
}

export async function prepare(trace: readonly Step[]): Promise<void> {
  try {
    await nextTask();
    const built = finalStateFor(trace);
    for (const derive of inUse) {
      await nextTask();
      derivedFrom(built, derive);
    }
  } catch {
    // Whatever needs the value meets the same error, and shows it.
  }
  await nextTask();
}
