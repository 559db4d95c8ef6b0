// What in a module itself, whoever imports it, would behave differently in a shared scope.

import type { Range } from "../../files/place.ts";
import { hasTopLevelAwait, isImportedExternal, type Module, type ScriptModule } from "../../model/module.ts";
import type { WrapReason } from "../../model/steps.ts";
import type { Sealing } from "../sealing.ts";
import type { Survey } from "./survey-imports.ts";

export interface Refusal {
  readonly because: WrapReason;
  /** The ids of the other modules that are the cause. */
  readonly by: readonly string[];
  readonly range?: Range;
}

export function findObstacle(
  module: Module,
  mayAwait: boolean,
  survey: Survey,
  sealing: Sealing,
): Refusal | undefined {
  if (module.format === "commonjs") return { because: "commonjs", by: [] };
  if (hasTopLevelAwait(module) && (!mayAwait || isImportedExternal(module)))
    return { because: "awaits", by: [] };
  if (module.format !== "esm") {
    // JSON, an asset or an external is one value, which can be a variable unless its namespace is wanted.
    const isEntry = survey.waysInto.get(module)!.some(({ how }) => how === "entry");
    return isEntry || survey.takenWhole.has(module) ? { because: "whole-value", by: [] } : undefined;
  }

  const { usage, links, unloadable } = sealing;
  const { imports, exports } = usage.kept.get(module)!;
  const awaited = mayAwait ? undefined : imports.find((target) => unloadable.asynchronous.has(target));
  if (awaited) return { because: "waits", by: [awaited.id] };
  const stars = exports === "all" ? links.runTimeStarsOf(module) : [];
  if (stars.length > 0) return { because: "run-time-exports", by: stars.map(({ id }) => id) };

  if (!inCode.has(module)) inCode.set(module, findInCode(module));
  return inCode.get(module);
}

const inCode = new WeakMap<Module, Refusal | undefined>();

function findInCode({ script, origin }: ScriptModule): Refusal | undefined {
  if (script.callsEval) return { because: "eval", by: [] };
  const assignment = script.sites.find((site) => site.kind === "reference" && site.use === "write");
  if (assignment) return { because: "assigns-import", by: [], range: assignment };

  const { top, inner } = script.names!;
  for (const [name, sites] of top) {
    const write = script.imports.has(name) && sites.find(({ role }) => role === "write");
    if (write) return { because: "assigns-import", by: [], range: write };
    const using = sites.find(({ role }) => role === "using");
    if (using) return { because: "using", by: [], range: using };

    // In `catch (e) { var e = 1 }` one word is two variables, so neither could be renamed.
    if (script.imports.has(name) || sites.some(({ role }) => /^(?:let|const|class|function)$/.test(role)))
      continue;
    const clause = inner
      .get(name)
      ?.find(
        ({ start, end }) =>
          origin.code.startsWith("catch", start) && /\bvar\b/.test(origin.code.slice(start, end)),
      );
    if (clause) return { because: "catch-var", by: [], range: clause };
  }
  return undefined;
}
