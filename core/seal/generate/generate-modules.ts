import type { Module } from "../../model/module.ts";
import type { StepReport } from "../../model/steps.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import type { Sealing } from "../sealing.ts";
import type { RuntimeStyle } from "../styles/runtime-style.ts";
import { applyRewrites, type CodegenModule } from "./codegen-module.ts";
import { planStylesheet } from "./stylesheet.ts";

interface Generation {
  readonly generated: CodegenModule;
  /** The key of the plan that made it. */
  readonly key: string;
  /** Of the decisions that it was last planned under. While those are kept, so is the plan. */
  stamp: symbol;
  /** Its "rewrite" steps, once a trace has asked for them. */
  steps?: StepReport[];
}

/** What each module became in the last build. */
export type CodegenCache = WeakMap<Module, Generation>;

export function generateModules(
  sealing: Sealing,
  style: RuntimeStyle,
  cache: CodegenCache,
): Map<Module, CodegenModule> {
  const generated = new Map<Module, CodegenModule>();
  for (const chunk of sealing.chunks.chunks.values()) {
    for (const module of chunk.modules) {
      if (generated.has(module)) continue;
      const last = cache.get(module);
      const generation =
        last?.stamp === sealing.stamp ? last : generateModule(module, chunk, last, style, sealing);
      if (generation !== last) cache.set(module, generation);
      generated.set(module, generation.generated);
      recordGenerated(generation, generation === last, sealing);
    }
  }
  return generated;
}

function generateModule(
  module: Module,
  chunk: Chunk,
  last: Generation | undefined,
  style: RuntimeStyle,
  sealing: Sealing,
): Generation {
  const plan =
    module.format === "css"
      ? planStylesheet(module, chunk, sealing)
      : (sealing.hoisted?.plans.get(module) ?? style.planModule(module, sealing));
  const { stamp } = sealing;
  if (last?.key === plan.key) return Object.assign(last, { stamp });

  const { key, parameters, helpers } = plan;
  const rewrites = plan.rewrite();
  const code = applyRewrites(module.origin.code, rewrites);
  return { generated: { module, rewrites, code, parameters, helpers }, key, stamp };
}

function recordGenerated(generation: Generation, reused: boolean, { record }: Sealing): void {
  if (!record) return;
  const { module, rewrites, code } = generation.generated;
  generation.steps ??= rewrites.map(({ start, end, text, why, record: index }) => {
    const range = { start, end };
    const at = module.origin.placeOf(range);
    return { kind: "rewrite", module: module.id, range, text, why, record: index, at };
  });
  for (const step of generation.steps) record(step);
  record({ kind: "generate", module: module.id, code, reused });
}
