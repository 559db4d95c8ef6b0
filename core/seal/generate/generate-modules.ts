import type { Module } from "../../make/module.ts";
import type { Sealing } from "../sealing.ts";
import type { RuntimeStyle } from "../styles/runtime-style.ts";
import { applyRewrites, type CodegenModule } from "./codegen-module.ts";
import { planStylesheet } from "./stylesheet.ts";

/** The text that each module had in the last build, and the key of the plan that made it. */
export type CodegenCache = WeakMap<Module, { readonly key: string; readonly generated: CodegenModule }>;

export function generateModules(
  sealing: Sealing,
  style: RuntimeStyle,
  cache: CodegenCache,
): Map<Module, CodegenModule> {
  const generated = new Map<Module, CodegenModule>();
  for (const chunk of sealing.chunks.chunks.values()) {
    for (const module of chunk.modules) {
      if (generated.has(module)) continue;
      const plan =
        module.format === "css" ? planStylesheet(module, chunk, sealing) : style.planModule(module, sealing);

      let cached = cache.get(module);
      const reused = cached?.key === plan.key;
      if (!cached || !reused) {
        const { key, parameters, helpers } = plan;
        const rewrites = plan.rewrite();
        const code = applyRewrites(module.origin.code, rewrites);
        cache.set(module, (cached = { key, generated: { module, rewrites, code, parameters, helpers } }));
      }
      generated.set(module, cached.generated);
      recordGenerated(cached.generated, reused, sealing);
    }
  }
  return generated;
}

function recordGenerated(
  { module: { id, origin }, rewrites, code }: CodegenModule,
  reused: boolean,
  { record }: Sealing,
): void {
  if (!record) return;
  for (const { start, end, text, why, record: index } of rewrites) {
    const range = { start, end };
    record({ kind: "rewrite", module: id, range, text, why, record: index, at: origin.placeOf(range) });
  }
  record({ kind: "generate", module: id, code, reused });
}
